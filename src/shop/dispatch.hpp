#pragma once

#include "shop/shop.hpp"

// Dispatching rules, which are primal heuristics. Each builds an order by choosing one task after
// another among those whose predecessors have run. They assume that every task gets one share of
// its resource, and they ignore deadlines.

namespace ingot::shop {

/// Runs next the task with the least key. Unless `may_wait`, it must have been released.
Order list_order(const Shop& shop, std::span<const double> keys, double share, bool may_wait);

/// Runs next the task with the least ratio of time to worth. Its time is what it would take now,
/// with its changeover and any wait for its release.
Order greedy_order(const Shop& shop, std::span<const double> worths, double share);

/// Whether the shop has changeovers or caps, which a fixed key for each task cannot take into
/// account.
bool needs_greedy_orders(const Shop& shop);

/// The shares of resource for which greedy orders are built, since each suits only the budgets near
/// its own. There are none if that would take long.
std::span<const double> greedy_shares(const Shop& shop);

}  // namespace ingot::shop
