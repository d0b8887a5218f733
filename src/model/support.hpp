#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ingot/problem.hpp"

namespace ingot {

/// The features of a problem that a method, or any other part that makes or shows plans, takes into
/// account. It starts with none, so what the part's author has not thought of is refused.
struct Support {
    std::vector<Criterion> criteria;
    /// The columns that may differ from their defaults.
    std::vector<std::string_view> columns;
    bool start_time = false;
    bool free_order = false;
    bool kept_order = false;
    /// Releases, if none is after the start time. They then only change the base times.
    bool past_releases = false;
    bool changeovers = false;
    bool several_machines = false;
    /// A table of machines, downtime, a past, and changeovers that use resource or name machines.
    bool plant_tables = false;
};

/// Everything in the model of Iwanowski and Janiak, with minimums and unit costs. It never grows.
Support paper_model();

/// The same, but only for problems whose order is free.
Support paper_model_in_any_order();

/// All that an `Instance` can express: the paper's model, and weighted completion.
Support instance_model();

/// Each criterion on any number of machines, with releases, deadlines, caps, `after` and
/// changeovers.
Support shop_model();

/// The shop, with machines that differ, downtime, modes, pins, a past, and changeovers that use
/// resource.
Support plant_model();

/// The first feature of the problem that is not supported, such as "the column unit_cost".
std::optional<std::string> unsupported(const Problem& problem, const Support& support);

/// Throws InputError, naming `part` and the feature, unless all are supported.
void require_support(const Problem& problem, const Support& support, std::string_view part);

}  // namespace ingot
