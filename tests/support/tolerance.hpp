#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <string_view>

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
    explicit Tolerance(const Problem& problem) : Tolerance(problem, problem.criterion) {}

    Tolerance(const Problem& problem, Criterion criterion)
        : idle_(criterion == Criterion::makespan ? problem.start_time : 0) {
        std::set<std::string_view> with_modes;
        for (const Job& job : problem.jobs) {
            if (criterion == Criterion::makespan) break;
            const bool may_repeat = !job.mode.empty() || !job.machines.empty();
            if (may_repeat && !with_modes.insert(job.name).second) continue;
            const Real weight = criterion == Criterion::total_completion ? 1 : job.weight;
            const Real earliest = std::max(problem.start_time, job.release.value_or(-HUGE_VAL));
            const Real from =
                criterion == Criterion::tardiness ? job.due.value_or(problem.start_time) : earliest;
            if (criterion != Criterion::tardiness) idle_ += weight * earliest;
            if (from != problem.start_time)
                of_ends_ += weight * (1e-12L * std::abs(from - problem.start_time) +
                                      4 * epsilon * std::abs(from));
        }
        for (const Job& job : problem.jobs) least_ += Real{job.unit_cost} * job.min_resource;
    }

    [[nodiscard]] Real idle() const { return idle_; }

    /// Whether the rounding of ends can keep a sum from being proved.
    [[nodiscard]] bool has_noise() const { return of_ends_ > 0; }

    /// What `optimal` promises, and the last bits of the double that holds the time.
    [[nodiscard]] Real time(Real value) const {
        return 1e-9L * std::abs(value - idle_) + 2 * epsilon * std::abs(value) + of_ends_;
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
    /// What the rounding of the ends leaves open in a sum that counts them from later times.
    Real of_ends_ = 0;
};

}  // namespace ingot::test
