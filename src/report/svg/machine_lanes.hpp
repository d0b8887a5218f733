#pragma once

#include "report/svg/axis.hpp"
#include "report/svg/gantt_rows.hpp"

// The part of a Gantt chart that has one lane for each machine.

namespace ingot::svg {

/// The machines that have a job, and at least as many as could have one.
std::size_t lanes_shown(const Plan& plan);

/// The height of them all.
double height_of_lanes(const Plan& plan);

/// Their names go at the page's margin, and their bars into the plot.
void draw_lanes(Drawing& drawing, Box plot, const Axis& time, const Schedule& run,
                const std::optional<io::Timeline>& clock);

}  // namespace ingot::svg
