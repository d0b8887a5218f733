#pragma once

#include "curve/polyline.hpp"
#include "shop/time_windows.hpp"

// The plans and the bound that a search has after O(n log n) work, whatever its limits.

namespace ingot::shop {

/// Orders by deadline, by the ratio rule and by the greedy rule, each for little and for much
/// resource.
std::vector<Order> first_orders(const Shop& shop, std::span<const TimeWindow> windows);

/// No plan is faster than its work with no waiting, or than a release and the work after it.
Polyline first_bound(const Shop& shop, std::span<const TimeWindow> windows);

}  // namespace ingot::shop
