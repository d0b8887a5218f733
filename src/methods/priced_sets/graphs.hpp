#pragma once

#include "shop/passes/state_graph.hpp"

namespace ingot::shop::priced_sets {

StateGraph path_of(const Order& order);

/// The paths that use only the arcs for which `kept` is true.
StateGraph paths_along(const StateGraph& graph, std::vector<bool> kept);

/// The paths on which one task runs before another.
StateGraph paths_with(const StateGraph& graph, Index first, Index second);

}  // namespace ingot::shop::priced_sets
