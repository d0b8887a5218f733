#pragma once

#include "shop/shop.hpp"

namespace ingot::shop {

/// Many orders, as the paths from node 0 to the last node. A node stands for a set of first tasks
/// and the kind of the last of them, so all paths to it run the same tasks.
struct StateGraph {
    struct Arc {
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        Index task = 0;
    };

    /// Each leads to a later node, and `from` never falls. There are none if there is no path.
    std::vector<Arc> arcs;
    std::uint32_t nodes = 0;
};

}  // namespace ingot::shop
