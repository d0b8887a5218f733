#include "model/lanes.hpp"

#include <algorithm>
#include <map>
#include <ranges>

namespace ingot {

std::vector<std::span<const Index>> lanes_of(std::span<const Index> order, Index jobs) {
    std::vector<std::span<const Index>> lanes;
    std::size_t first = 0;
    for (std::size_t k = 0; k <= order.size(); ++k) {
        if (k < order.size() && order[k] < jobs) continue;
        lanes.push_back(order.subspan(first, k - first));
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

Order order_of_plan(std::span<const Assignment> plan, const Problem& problem) {
    std::map<std::size_t, Order> by_machine;
    for (const Assignment& step : plan)
        by_machine[step.machine].push_back(static_cast<Index>(step.job));
    std::vector<Order> lanes(lanes_in(problem));
    std::ranges::move(by_machine | std::views::values, lanes.begin());
    return order_of_lanes(lanes, static_cast<Index>(problem.jobs.size()));
}

}  // namespace ingot
