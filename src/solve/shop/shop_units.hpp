#pragma once

#include <algorithm>

#include "ingot/options.hpp"
#include "ingot/point.hpp"
#include "ingot/problem.hpp"

namespace ingot {

/// Shops count resource from the sum of the minimums, and time from the time origin.
struct ShopUnits {
    explicit ShopUnits(const Problem& problem);

    [[nodiscard]] Point to_user(Point point) const {
        return {least + point.resource, origin + point.time};
    }
    [[nodiscard]] Point from_user(Point point) const {
        return {std::max(0.0, point.resource - least), std::max(0.0, point.time - origin)};
    }
    [[nodiscard]] Range budgets() const { return {least, least + span}; }

    /// How far two computations of one budget can differ.
    [[nodiscard]] double budget_rounding(double budget) const;

    /// A smaller difference of two sums may be the rounding of their ends. It is 0 for the
    /// makespan.
    [[nodiscard]] double noise() const;

    /// Below this, a time is too small for `optimal_gap` of it to stand out from that noise.
    [[nodiscard]] double least_scale() const;

    /// How far the time of a plan that is run forward can be from `time`, which a front states for
    /// it.
    [[nodiscard]] double rerun_slack(double time) const;

    double least = 0;
    /// The resource beyond the minimums that can shorten a job. In a plant it includes the dearest
    /// modes and changeovers.
    double span = 0;
    double origin = 0;
    /// Under a sum criterion, the weighted sum of the times from which ends count: from the start
    /// time, and as the user gave them.
    double size_of_dues = 0;
    double size_of_clock_times = 0;
};

}  // namespace ingot
