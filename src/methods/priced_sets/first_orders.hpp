#pragma once

#include "shop/time_windows.hpp"

namespace ingot::shop::priced_sets {

/// Orders from dispatching rules, each of which suits one aspect alone: weights, due times,
/// deadlines or deterioration.
std::vector<Order> first_orders_for_sum(const Shop& shop, std::span<const TimeWindow> windows);

}  // namespace ingot::shop::priced_sets
