#pragma once

#include <cmath>
#include <limits>

#include "ingot/problem.hpp"
#include "oracle/curve.hpp"

namespace ingot::test {

using oracle::Curve;
using oracle::Real;

inline constexpr Real epsilon = std::numeric_limits<double>::epsilon();

/// How far two answers may differ and still be the same.
class Tolerance {
public:
    Tolerance(const Problem& problem, Real first_time)
        : idle_(problem.start_time), first_time_(first_time) {
        if (problem.criterion == Criterion::total_completion) {
            idle_ *= static_cast<Real>(problem.jobs.size());
        }
    }

    [[nodiscard]] Real idle() const { return idle_; }

    /// What the interface promises, and the last bits of the double that holds the time.
    [[nodiscard]] Real time(Real value) const {
        return 1e-9L * std::abs(value - idle_) + 1e-12L * std::abs(first_time_) +
               2 * epsilon * std::abs(value);
    }

    /// Only the last bits of a sum. They matter where a front falls almost vertically.
    [[nodiscard]] static Real resource(Real value) { return 8 * epsilon * value; }

    /// The range of times that agree with a curve at a budget.
    [[nodiscard]] Real lowest(const Curve& curve, Real budget) const {
        const Real value = oracle::time_at(curve, budget + resource(budget));
        return value - time(value);
    }
    [[nodiscard]] Real highest(const Curve& curve, Real budget) const {
        const Real value = oracle::time_at(curve, budget - resource(budget));
        return value + time(value);
    }

private:
    Real idle_;
    Real first_time_;
};

}  // namespace ingot::test
