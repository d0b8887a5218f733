#include "methods/fixed_order/order_front.hpp"

#include <algorithm>

#include "model/sum.hpp"

namespace ingot {

OrderFront::OrderFront(const Instance& instance, std::span<const Index> order) {
    struct Step {
        double efficiency;
        Index position;
    };
    // Weights are capped so that a task of no duration never meets an infinite one.
    constexpr double largest_weight = 1e306;

    std::vector<Step> steps;
    steps.reserve(order.size());
    Sum time;
    double weight = 1;
    for (auto position = static_cast<Index>(order.size()); position-- > 0;) {
        const Task& task = instance.tasks[order[position]];
        time += weight * task.least;
        if (task.limit > 0) steps.push_back({weight * task.gain, position});
        weight = std::min(largest_weight, weight_before(weight, task.rate, instance.criterion));
    }
    std::ranges::reverse(steps);
    const auto first = [](const Step& a, const Step& b) { return a.efficiency > b.efficiency; };
    if (!std::ranges::is_sorted(steps, first)) std::ranges::stable_sort(steps, first);

    // Both coordinates are sums of positive terms: resource from the left, time from the right.
    vertices_.resize(steps.size() + 1);
    fill_.reserve(steps.size());
    Sum resource;
    for (const Step& step : steps) {
        fill_.push_back(order[step.position]);
        resource += instance.tasks[fill_.back()].limit;
        vertices_[fill_.size()].resource = resource.value();
    }
    vertices_.back().time = time.value();
    for (std::size_t k = steps.size(); k-- > 0;) {
        time += steps[k].efficiency * instance.tasks[fill_[k]].limit;
        vertices_[k].time = time.value();
    }
}

Polyline OrderFront::line(double to) const {
    Polyline line;
    line.reserve(vertices_.size() + 1);
    for (const Point& vertex : vertices_) append(line, vertex, Side::above);
    if (to > line.back().resource) line.push_back({to, line.back().time});
    return line;
}

}  // namespace ingot
