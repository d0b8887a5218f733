#pragma once

#include <optional>
#include <string>

#include "ingot/front.hpp"
#include "ingot/plan.hpp"

namespace ingot {

/// What a picture or a page calls things. Each may be empty. They are shown as text, never as
/// markup.
struct Labels {
    /// Such as "min" and "m³". Nothing is converted.
    std::string time_unit;
    std::string resource_unit;
    /// Such as the name of the job table.
    std::string title;
    /// What the clock shows at time 0, such as "06:00" or "2026-12-21 06:00". Times are then shown
    /// as clock times, and `time_unit` must be a known one (docs/times.md).
    std::string start_clock = {};  // NOLINT(readability-redundant-member-init)
    /// For a `start_clock` with a date, such as "Europe/Warsaw". If empty, it is the computer's.
    std::string time_zone = {};  // NOLINT(readability-redundant-member-init)
};

/// One page that needs no network: the front, and the plan at any point of it. It opens at
/// `budget`, or else at the knee.
std::string to_html(const Front& front, const Labels& labels = {},
                    std::optional<double> budget = std::nullopt);

/// The front, with its lower bound where there is a gap.
std::string to_svg(const Front& front, const Labels& labels = {});

/// The Gantt chart of one of the problem's plans.
std::string to_svg(const Problem& problem, const Plan& plan, const Labels& labels = {});

}  // namespace ingot
