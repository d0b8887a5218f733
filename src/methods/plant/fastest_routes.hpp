#pragma once

#include <optional>
#include <vector>

#include "methods/plant/route.hpp"
#include "search/limits.hpp"

namespace ingot::shop::plant {

struct FastestRoutes {
    /// Tagged by their routes.
    Frontier plans;
    std::vector<Route> routes;
};

/// Whether the sets of jobs can be numbered, and on several machines shared out.
bool can_find_fastest(const Plant& plant);

/// The makespan front wherever it is below a line, whatever the plant's own criterion. It finds the
/// frontier of each set of jobs on each machine, and then the best way to share the sets out. Empty
/// if that takes more steps than `most_steps`, or if the limits stop it.
std::optional<FastestRoutes> fastest_routes(const Plant& plant, PolylineView line,
                                            double most_steps, Rules rules, Limits& limits);

}  // namespace ingot::shop::plant
