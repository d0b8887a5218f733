#pragma once

#include <vector>

#include "shop/plans/archive.hpp"
#include "shop/plans/rebuilder.hpp"
#include "shop/plans/tactics.hpp"

namespace ingot::shop::plans {

/// Simulated annealing, on a plan or on a part of it. It works one temperature, or *level*, at a
/// time, so that a run can be put aside and taken up again.
class Annealer {
public:
    /// All four must outlive it.
    Annealer(const PlanModel& model, RunningPlan& plan, Objective& objective, Draws& draws);

    /// Begins a run, and returns its first temperature.
    double begin(Tactic tactic);

    /// The levels in the run, and how many of them are still to come.
    [[nodiscard]] Index levels() const { return levels_; }
    [[nodiscard]] Index levels_left() const { return levels_ - level_; }

    /// Works at the next level, and offers each plan on the way. The last temperature is 0.
    void advance(Archive& archive);

private:
    /// The mean priced resource of the changeovers in the focus.
    [[nodiscard]] double changeover_cost() const;
    /// Tries moves of a style. Returns how much those that it took changed the objective, in units
    /// of the temperature.
    double try_moves(const Style& style, double heat, Archive& archive);

    const PlanModel& model_;
    RunningPlan& plan_;
    Objective& objective_;
    Draws& draws_;
    Moves moves_;
    Rebuilder rebuilder_;
    /// For the hot, the middle and the cold part of a run.
    std::vector<Styles> styles_;
    Focus focus_;
    double first_heat_ = 0;
    double last_heat_ = 0;
    double steps_of_level_ = 0;
    Index levels_ = 0;
    Index level_ = 0;
};

}  // namespace ingot::shop::plans
