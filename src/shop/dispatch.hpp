#pragma once

#include "shop/shop.hpp"

// Orders that choose one task after another, among those whose predecessors have run. The clock
// moves as if each got a share of its resource. They do not look at deadlines.

namespace ingot::shop {

/// Runs next the task with the least key. Unless `may_wait`, it must have been released.
Order list_order(const Shop& shop, std::span<const double> keys, double share, bool may_wait);

/// Runs next the task that takes the least time just then for its worth, with its changeover and
/// any wait for its release.
Order greedy_order(const Shop& shop, std::span<const double> worths, double share);

/// Whether it has changeovers or caps, of which a fixed key knows nothing.
bool needs_greedy_orders(const Shop& shop);

/// A greedy order suits only the budgets near its share, so the first plans take one for each of
/// these. There are none if that would take long.
std::span<const double> greedy_shares(const Shop& shop);

}  // namespace ingot::shop
