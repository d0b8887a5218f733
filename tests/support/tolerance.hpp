#pragma once

#include <cmath>
#include <limits>

#include "ingot/problem.hpp"
#include "oracle/curve.hpp"

namespace ingot::test {

using oracle::Curve;
using oracle::Real;

inline constexpr Real epsilon = std::numeric_limits<double>::epsilon();

/// How far two answers may differ and still be the same. These numbers are the promises of
/// docs/formats.md, and must never be taken from the solver's headers. Each is a share of the time
/// or the budget at hand, so the low end of a front is held to its own size.
class Tolerance {
public:
    explicit Tolerance(const Problem& problem) : idle_(problem.start_time) {
        if (problem.criterion == Criterion::total_completion) {
            idle_ *= static_cast<Real>(problem.jobs.size());
        }
        for (const Job& job : problem.jobs) least_ += Real{job.unit_cost} * job.min_resource;
    }

    [[nodiscard]] Real idle() const { return idle_; }

    /// What `optimal` promises, and the last bits of the double that holds the time.
    [[nodiscard]] Real time(Real value) const {
        return 1e-9L * std::abs(value - idle_) + 2 * epsilon * std::abs(value);
    }

    /// Only the last bits of a sum.
    [[nodiscard]] static Real resource(Real value) { return 8 * epsilon * value; }

    /// A move of the budget that counts as none. It matters where a front falls almost vertically.
    [[nodiscard]] Real shift(Real budget) const {
        return std::isfinite(budget) ? resource(budget) + 1e-12L * std::abs(budget - least_) : 0;
    }

    /// The range of times that agree with a curve at a budget.
    [[nodiscard]] Real lowest(const Curve& curve, Real budget) const {
        const Real value = oracle::time_at(curve, budget + shift(budget));
        return value - time(value);
    }
    [[nodiscard]] Real highest(const Curve& curve, Real budget) const {
        const Real value = oracle::time_at(curve, budget - shift(budget));
        return value + time(value);
    }

private:
    Real idle_;
    Real least_ = 0;
};

}  // namespace ingot::test
