#pragma once

#include <algorithm>

#include "shop/plans/objective.hpp"

// The choice of a job's mode and of its share of resource.

namespace ingot::shop::plans {

/// The nearest share to a number. An overflow may leave no number, which counts as all of the
/// resource.
inline double as_share(double value) { return std::max(0.0, std::min(1.0, value)); }

/// Gives a job a mode and a share for a place in a lane, before the slot at `position`. They are
/// the best if the rates there held for any delay. False if the machine may run none of its modes.
bool choose_way(Slot& slot, Index lane, Index position, const PlanModel& model,
                const RunningPlan& plan, const Objective& objective);

/// The share at which the job at a position next changes some rate of the lane, as it gets more
/// resource or less. There a later job just keeps its due time, starts at its release, or fits its
/// span. The best shares for an order lie at such kinks, or at 0 and 1.
double share_at_kink(Index lane, Index position, bool is_faster, const PlanModel& model,
                     RunningPlan& plan);

}  // namespace ingot::shop::plans
