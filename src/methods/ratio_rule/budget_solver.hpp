#pragma once

#include "methods/ratio_rule/knapsack.hpp"
#include "methods/ratio_rule/relaxation.hpp"
#include "search/limits.hpp"

namespace ingot::ratio_rule {

/// Moves towards the relaxation's optimum at one budget. Each step goes towards the knapsack's best
/// counts (Frank-Wolfe) or shifts resource between two variables, whichever gains more.
class BudgetSolver {
public:
    /// `counts` must use the budget. Stops within a share `accuracy` of the optimum, or after
    /// `steps`.
    void solve(const Relaxation& relaxation, Counts& counts, double budget, double accuracy,
               int steps, Limits& limits);

private:
    struct Move {
        double length = 0;
        double gain = 0;
    };

    Move line_search(const Relaxation& relaxation, const Counts& direction);
    void find_exchange(const Relaxation& relaxation, const Counts& counts);

    Tangent tangent_;
    Knapsack knapsack_;
    Counts towards_;
    Counts exchange_;
    Counts start_;
};

}  // namespace ingot::ratio_rule
