#pragma once

#include "ingot/problem.hpp"
#include "oracle/curve.hpp"

namespace ingot::oracle {

/// The least time within a budget, in long double. It shares no code with the solver or with
/// `exact_front`.
///
/// It tries every way to spend the budget with at most one job between its bounds. Each is ordered
/// by the ratio rule, which reaches about 16 jobs. Total completion with different rates has no
/// such rule and is ordered by branch and bound, which reaches about 10, or 8 with weights.
Real best_time(const Problem& problem, Real budget);

}  // namespace ingot::oracle
