#pragma once

#include <cmath>
#include <vector>

#include "ingot/plan.hpp"
#include "ingot/problem.hpp"
#include "oracle/curve.hpp"

// The front of a shop in exact rationals, by the simplex method on a linear program for each
// way to fill the machines and each choice of modes, open spans and cold jobs. It shares no code
// and no tolerance with the solver. Kinds must be spelt alike.

namespace ingot::oracle {

struct ShopFront {
    /// The convex front of each program that has a solution, from its least resource on.
    std::vector<Curve> curves;

    /// Infinite if no plan is within the budget.
    [[nodiscard]] Real time_at(Real budget) const;
    [[nodiscard]] Real least_price(Real price) const;
};

/// Up to about 6 jobs, or a few dozen with `keep_order` and few caps.
ShopFront exact_shop_front(const Problem& problem);

/// The least makespan; infinite if there is none.
Real least_time(const Problem& problem);

inline bool has_plan(const Problem& problem) { return std::isfinite(least_time(problem)); }

struct ShopRun {
    Real resource = 0;
    Real time = 0;
    /// In the plan's order.
    std::vector<Real> ends;
    /// Whether it runs each job once, inside its bounds, and in an order that the problem allows.
    bool is_allowed = false;
};

/// Runs a plan forward, reading only each job's `index`, `resource` and `machine`.
ShopRun exact_shop_run(const Problem& problem, const Plan& plan);

}  // namespace ingot::oracle
