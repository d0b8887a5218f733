#pragma once

#include "report/svg/axis.hpp"
#include "report/svg/gantt_rows.hpp"

// The part of a Gantt chart that has one lane for each machine.

namespace ingot::svg {

/// A span in which a machine runs no job, in the problem's times.
struct Closed {
    std::size_t machine = 0;
    Range times;
};

inline constexpr std::string_view downtime_style =
    R"(fill="#d9c7b8" fill-opacity="0.75" stroke="#8a6d55" stroke-width="0.6")";
inline constexpr std::string_view past_style = R"(fill="#6b7785")";

/// The downtime that is in view, by machine. The time before a machine is free counts as such.
std::vector<Closed> downtime_in(Range view, const Problem& problem, const MachineRules& machines);

/// Such as "Machine 2", or the machine's name.
std::string lane_name(const Problem& problem, std::size_t machine);

/// Whether a plan's chart has lanes above its rows.
inline bool has_lanes(const Problem& problem) {
    return problem.machines > 1 || !problem.machine_table.empty() || !problem.downtime.empty();
}

/// The machines that have a job, and at least as many as could have one.
std::size_t lanes_shown(const Plan& plan);

/// The height of them all.
double height_of_lanes(const Plan& plan);

/// Their names go at the page's margin, and their bars into the plot.
void draw_lanes(Drawing& drawing, Box plot, const Axis& time, const Problem& problem,
                const Schedule& run, std::span<const Closed> downtime,
                const std::optional<io::Timeline>& clock);

}  // namespace ingot::svg
