#pragma once

#include <vector>

#include "shop/plans/plan_model.hpp"
#include "shop/search.hpp"

namespace ingot::shop::paths {

/// What a good plan suggests for the ascent of the multipliers. None of it affects a bound's truth.
class Outset {
public:
    /// The model must outlive it.
    Outset(const plans::PlanModel& model, const Draft& plan);

    /// Good plans end their jobs by this time.
    [[nodiscard]] double horizon() const;

    /// Each job's least cost, if it had to pay for delaying the jobs that queue in the plan.
    [[nodiscard]] std::vector<double> first_multipliers(double price) const;

    /// The first metric of the ascent. Jobs that run at about one time compete for it, so their
    /// multipliers should rise and fall together, each in proportion to its size.
    [[nodiscard]] std::vector<double> metric_for(std::span<const double> multipliers) const;

private:
    const plans::PlanModel& model_;
    /// By job.
    std::vector<double> ends_;
};

}  // namespace ingot::shop::paths
