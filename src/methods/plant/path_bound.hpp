#pragma once

#include <vector>

#include "search/limits.hpp"
#include "shop/plant.hpp"
#include "shop/sums/proof_terms.hpp"

namespace ingot::shop::plant {

/// The state of the ascent of the Lagrangian dual near one budget, from which the next goes on.
struct PathGuess {
    double budget = 0;
    /// By job; empty at first.
    std::vector<double> multipliers;
    /// Under the makespan, how far into the gap the next horizon lies, as a share.
    double reach = 0;
};

/// What is known at the guess's budget.
struct PathTarget {
    /// The best plan's time and its last end, and the bound.
    double time = 0;
    double last_end = 0;
    double bound = 0;
    /// The slope of the plans' hull, and the least time + price * resource on it.
    double price = 0;
    double value = 0;
    /// The last end of the slowest plan.
    double slowest_end = 0;
};

/// Raises the multipliers' bound for about that many steps, and returns the line that no plan
/// beats. It is empty if the steps are too few to be of use.
Polyline bound_by_paths(const Plant& plant, PathGuess& guess, const PathTarget& target,
                        double steps, const ProofTerms& terms, Limits& limits);

}  // namespace ingot::shop::plant
