#include "model/lanes.hpp"

namespace ingot {

std::vector<Lane> lanes_of(std::span<const Index> order, Index jobs) {
    std::vector<Lane> lanes;
    std::size_t first = 0;
    for (std::size_t k = 0; k <= order.size(); ++k) {
        if (k < order.size() && order[k] < jobs) continue;
        lanes.push_back({static_cast<Index>(lanes.size()), order.subspan(first, k - first)});
        first = k + 1;
    }
    return lanes;
}

Order order_of_lanes(std::span<const Order> lanes, Index jobs) {
    Order order;
    for (Index k = 0; k < lanes.size(); ++k) {
        if (k > 0) order.push_back(jobs + k - 1);
        order.insert(order.end(), lanes[k].begin(), lanes[k].end());
    }
    return order;
}

}  // namespace ingot
