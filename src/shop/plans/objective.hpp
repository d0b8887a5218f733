#pragma once

#include <vector>

#include "shop/plans/running_plan.hpp"

namespace ingot::shop::plans {

/// What resource costs in time. A higher price beyond the budget than within it draws a search to
/// that budget, and lets it find plans above the convex hull, to which no single price leads.
struct Pricing {
    double budget = 0;
    double price = 0;
    /// The share of the price that is paid within the budget.
    double share_within = 1;

    [[nodiscard]] double cost_of(double resource) const {
        const double excess = resource - budget;
        return price * (excess > 0 ? excess : share_within * excess);
    }
    [[nodiscard]] double price_at(double resource) const {
        return resource >= budget ? price : share_within * price;
    }
};

/// What the search minimises: the costs, the priced resource and, unless the time is a sum, the
/// makespan. It takes that as a smooth maximum of the lanes' ends, since resource can even out
/// small differences, and since a lane that ends early makes room for the others' jobs.
class Objective {
public:
    /// Both must outlive it.
    Objective(const PlanModel& model, RunningPlan& plan)
        : model_(model), plan_(plan), terms_(model.lanes()) {}

    Pricing pricing;
    /// Ends that differ by less than this count as nearly equal.
    double smoothing = 1;

    /// Call it after any change to the plan or to the smoothing, other than through `apply`.
    void update();

    [[nodiscard]] double value() const;
    /// What each unit by which a job ends later adds to the value, apart from its own cost.
    [[nodiscard]] double rate_after(Place place) const {
        const Slot& slot = plan_.at(place);
        const bool moves_end =
            !model_.is_sum && place.position + slot.followers >= plan_.jobs_on(place.lane);
        return slot.cost_rate + (moves_end ? slot.end_rate * terms_[place.lane] / total_ : 0);
    }

    /// What some changes add to the value. It is infinite if they add more than `most`, or if the
    /// plan's rates say that they do.
    double rise_of(std::span<const Change> changes, double most);
    /// What one change adds by the rates alone.
    double estimate(const Change& change);
    void apply(std::span<const Change> changes);

private:
    /// What a lane with that end adds to `total_`.
    [[nodiscard]] double term_of(double end) const;
    [[nodiscard]] double rise_of_makespan(std::span<const Change> changes,
                                          std::span<const Trial> trials, double most) const;

    const PlanModel& model_;
    RunningPlan& plan_;
    /// The smooth maximum is level + smoothing * log(total).
    double level_ = 0;
    std::vector<double> terms_;
    double total_ = 1;
};

}  // namespace ingot::shop::plans
