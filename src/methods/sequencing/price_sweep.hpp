#pragma once

#include <vector>

#include "methods/sequencing/local_search.hpp"
#include "search/window.hpp"

namespace ingot::sequencing {

/// Merges an order's whole convex front into a window. Returns whether that improved it.
bool offer_order(const Instance& instance, const Order& order, Window& window);

/// Runs the local search at a series of prices, each from its neighbours' plans, and merges every
/// order found. Prices are added only where its plans overlap the window, and no further than
/// `most_prices` allow.
void sweep_prices(const Instance& instance, LocalSearch& search, Window& window,
                  std::size_t most_prices, int kicks, Limits& limits);

}  // namespace ingot::sequencing
