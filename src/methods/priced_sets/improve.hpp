#pragma once

#include "methods/priced_sets/shared_state.hpp"

// Primal heuristics. They find plans, and never change a bound.

namespace ingot::shop::priced_sets {

/// Orders from dispatching rules, each of which suits one aspect alone: weights, due times,
/// deadlines or deterioration.
std::vector<Order> first_orders_for_sum(const Shop& shop, std::span<const TimeWindow> windows);

/// Anneals the best known plan of a range, for about as long as the next pass on it takes.
StepResult improve(Range range, int passes, double gap, const SharedState& shared);

}  // namespace ingot::shop::priced_sets
