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
