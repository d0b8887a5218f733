#pragma once

#include "methods/priced_sets/shared_state.hpp"

// Plans that prove nothing.

namespace ingot::shop::priced_sets {

/// By the rules that are best for one side of the problem alone: weights, due times, deadlines and
/// deterioration.
std::vector<Order> first_orders_for_sum(const Shop& shop, std::span<const TimeWindow> windows);

/// Anneals the best known plan of a range, for about as long as a pass takes after that many
/// others.
StepResult improve(Range range, int passes, double gap, const SharedState& shared);

}  // namespace ingot::shop::priced_sets
