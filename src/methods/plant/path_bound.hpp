#pragma once

#include <vector>

#include "curve/polyline.hpp"
#include "search/limits.hpp"
#include "shop/plant.hpp"

namespace ingot::shop::plant {

/// The state of the ascent of the Lagrangian dual near one budget, from which the next goes on.
struct PathGuess {
    double budget = 0;
    /// By job; empty at first.
    std::vector<double> multipliers;
    /// How far into the gap the next horizon lies, as a share.
    double reach = 0;
};

/// What is known at the guess's budget.
struct PathTarget {
    /// The best plan's time and its last end, and the bound.
    double time = 0;
    double last_end = 0;
    double bound = 0;
    /// The slope of the plans' hull.
    double price = 0;
    /// The last end of the slowest plan.
    double slowest_end = 0;
};

/// Raises the multipliers' bound for about that many steps, and returns a line that no makespan
/// beats. It is empty if the steps are too few to be of use.
Polyline bound_by_paths(const Plant& plant, PathGuess& guess, const PathTarget& target,
                        double steps, Limits& limits);

}  // namespace ingot::shop::plant
