#include "methods/fixed_order/order_front.hpp"

#include <algorithm>

#include "model/large_buffers.hpp"
#include "numeric/sum.hpp"
#include "numeric/tolerances.hpp"

namespace ingot {

OrderFront::OrderFront(const Instance& instance, std::span<const Index> order) {
    struct Step {
        double efficiency;
        /// A copy, since the sorted steps would read the tasks in no order.
        double limit;
        Index task;
    };

    std::vector<Step> steps;
    reserve_to_fill(steps, order.size());
    Sum time;
    double penalty = 1;
    for (auto position = static_cast<Index>(order.size()); position-- > 0;) {
        const Task& task = instance.tasks[order[position]];
        penalty += instance.surplus(order[position]);
        time += penalty * task.least;
        if (task.limit > 0 && penalty > 0)
            steps.push_back({penalty * task.gain, task.limit, order[position]});
        penalty =
            std::min(tol::largest_penalty, penalty_before(penalty, task.rate, instance.criterion));
    }
    std::ranges::reverse(steps);
    const auto first = [](const Step& a, const Step& b) { return a.efficiency > b.efficiency; };
    if (!std::ranges::is_sorted(steps, first)) std::ranges::stable_sort(steps, first);

    // Both coordinates are sums of positive terms: resource from the left, time from the right.
    vertices_.resize(steps.size() + 1);
    fill_.reserve(steps.size());
    efficiencies_.reserve(steps.size());
    Sum resource;
    for (const Step& step : steps) {
        fill_.push_back(step.task);
        efficiencies_.push_back(step.efficiency);
        resource += step.limit;
        vertices_[fill_.size()].resource = resource.value();
    }
    vertices_.back().time = time.value();
    for (std::size_t k = steps.size(); k-- > 0;) {
        time += steps[k].efficiency * steps[k].limit;
        vertices_[k].time = time.value();
    }
}

std::size_t OrderFront::filled_at(double price) const {
    const auto end = std::ranges::lower_bound(efficiencies_, price, std::greater{});
    return static_cast<std::size_t>(end - efficiencies_.begin());
}

Polyline OrderFront::line() const {
    Polyline line;
    line.reserve(vertices_.size() + 1);
    for (const Point& vertex : vertices_) append(line, vertex, Side::above);
    return line;
}

}  // namespace ingot
