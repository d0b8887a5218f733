#pragma once

#include "shop/passes/state_graph.hpp"
#include "shop/shop.hpp"

namespace ingot::shop {

StateGraph path_of(const Order& order);

/// The paths that use only the arcs for which `kept` is true.
StateGraph paths_along(const StateGraph& graph, std::vector<bool> kept);

/// The paths on which one job runs before another.
StateGraph paths_with(const StateGraph& graph, Index first, Index second, const Shop& shop);

}  // namespace ingot::shop
