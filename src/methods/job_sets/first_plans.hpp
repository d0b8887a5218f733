#pragma once

#include "curve/polyline.hpp"
#include "methods/job_sets/time_windows.hpp"

// What the search has after O(n log n) work, whatever the limits.

namespace ingot::job_sets {

/// Runs next the task with the least key among those whose predecessors have run and, unless
/// `may_wait`, that have been released. The clock moves as if each got a share of its resource.
Order list_order(const Shop& shop, std::span<const double> keys, double share, bool may_wait);

/// By urgency and by the ratio rule, for little and for much resource.
std::vector<Order> first_orders(const Shop& shop, std::span<const TimeWindow> windows);

/// No plan is faster than its work with no waiting, or than a release and the work after it.
Polyline first_bound(const Shop& shop, std::span<const TimeWindow> windows);

}  // namespace ingot::job_sets
