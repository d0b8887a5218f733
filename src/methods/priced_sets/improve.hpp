#pragma once

#include "methods/priced_sets/setting.hpp"

// Plans that prove nothing.

namespace ingot::priced_sets {

/// By the rules that are best for one side of the problem alone: weights, due times, deadlines and
/// deterioration.
std::vector<Order> first_orders(const Shop& shop, std::span<const job_sets::TimeWindow> windows);

/// Anneals the best known plan of a range, for about as long as a pass takes after that many
/// others.
Findings improve(Range range, int passes, double gap, const Setting& setting);

}  // namespace ingot::priced_sets
