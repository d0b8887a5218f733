#pragma once

#include <vector>

#include "shop/plans/draws.hpp"
#include "shop/plans/running_plan.hpp"

namespace ingot::shop::plans {

/// The jobs on which one run of annealing works, and the lanes to which they may go. Far apart, the
/// parts of a plan hardly affect each other. So it pays to anneal one at a time, and to keep each
/// gain, where a run on the whole plan would gain in one part and lose in the next.
class Focus {
public:
    explicit Focus(const PlanModel& model) : model_(model), has_(model.jobs()) {}

    /// About that many jobs: mostly those that run at about one time, and some that are released or
    /// due then but run at other times.
    void draw(Index count, RunningPlan& plan, Draws& draws);

    [[nodiscard]] const Order& jobs() const { return jobs_; }
    [[nodiscard]] const Order& lanes() const { return lanes_; }
    [[nodiscard]] bool has(const Slot& slot) const { return has_[slot.mode->job] != 0; }

private:
    void add(Index job);
    void draw_lanes(Index first, Draws& draws);
    /// Returns the times from the first start to the last end.
    Range add_neighbours(Index count, double time, const RunningPlan& plan);
    void add_related(Index count, Range times, const RunningPlan& plan, Draws& draws);

    const PlanModel& model_;
    Order jobs_;
    Order lanes_;
    /// By job.
    std::vector<char> has_;
};

}  // namespace ingot::shop::plans
