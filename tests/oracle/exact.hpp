#pragma once

#include <vector>

#include "ingot/plan.hpp"
#include "ingot/problem.hpp"
#include "oracle/curve.hpp"

// Answers in exact rationals, rounded once at the end. They share no code with the solver.
// A duration at the start time that the rounding of the input leaves just below zero counts as
// zero.

namespace ingot::oracle {

/// The whole front, as the lower envelope of the fronts of all n! orders: up to about 7 jobs, or
/// any number with `keep_order`. It relies on no sorting rule and on nothing about corners.
Curve exact_front(const Problem& problem);

struct Run {
    Real resource = 0;
    Real time = 0;
    /// In running order.
    std::vector<Real> ends;
};

/// Runs a plan forward, reading only each job's `index` and `resource`.
Run exact_run(const Problem& problem, const Plan& plan);

}  // namespace ingot::oracle
