#pragma once

#include <vector>

#include "ingot/front.hpp"
#include "ingot/plan.hpp"
#include "ingot/solve.hpp"
#include "support/tolerance.hpp"

// Each check adds at most one failure, which names the first flaw and prints the instance.
// `optimum` is the true front, usually from oracle::exact_front.

namespace ingot::test {

Curve curve_of(const std::vector<Point>& points);

/// What can be checked at any size: the polyline's form, the status, the gap against the lower
/// bound, and that `solve(front, budget)` gives real plans that meet the polyline.
void expect_valid(const Front& front);

/// Also that the lower bound is below the optimum, and that the front is within its gap of it.
void expect_valid(const Front& front, const Curve& optimum);

/// Also that the search finished and claims optimality, so the two fronts are the same throughout.
void expect_exact(const Front& front, const Curve& optimum);

/// `expect_valid`, optimal, and equal to oracle::best_time at `budgets` budgets spread over it.
void expect_exact_at_budgets(const Front& front, std::size_t budgets);

/// The plan is real, meets the question, claims optimality and is optimal.
void expect_best(const Problem& problem, Question question, const Plan& plan, const Curve& optimum);

/// The plan is real, within the budget, and as close to the optimum as its proof says.
void expect_within_gap(const Problem& problem, double budget, const Plan& plan,
                       const Curve& optimum);

}  // namespace ingot::test
