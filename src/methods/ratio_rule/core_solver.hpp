#pragma once

#include "methods/ratio_rule/budget_solver.hpp"

namespace ingot::ratio_rule {

/// Solves the whole relaxation at the middle of a range of budgets, mostly by solving its core: the
/// variables that the tangent puts near that range. The rest stay at their bounds. Only the
/// tangents that choose the core and prove the result take time in all the variables.
class CoreSolver {
public:
    /// `counts` must use the middle budget. Stops within a share `accuracy` of the optimum, or when
    /// a few cores have had `steps` each. Returns the price of the resource. If the search stops,
    /// nothing that is left here may be used.
    double solve(const Relaxation& whole, Counts& counts, double from, double to, double accuracy,
                 int steps, Limits& limits);

    /// At the final counts.
    Tangent tangent;
    Knapsack knapsack;

    /// The last core, which can use any budget of the range, and the final counts in it.
    Relaxation core;
    Counts core_counts;

private:
    void choose_core(const Relaxation& whole, const Counts& counts, double from, double to);

    BudgetSolver solver_;
    Restrictor restrictor_;
    Counts low_;
    Counts high_;
};

}  // namespace ingot::ratio_rule
