#include "methods/job_sets/first_plans.hpp"

#include <queue>

#include "curve/thin.hpp"
#include "numeric/sum.hpp"

namespace ingot::job_sets {
namespace {

using Keyed = std::pair<double, Index>;
using Queue = std::priority_queue<Keyed, std::vector<Keyed>, std::greater<>>;

constexpr Tolerance first_bound_room{1e-4, 0};

/// Each task's place when they are sorted by `key`.
template <class Key>
std::vector<double> ranks_by(Index size, const Key& key) {
    Order order = identity_order(size);
    std::ranges::stable_sort(order, {}, key);
    std::vector<double> ranks(size);
    for (Index k = 0; k < size; ++k) ranks[order[k]] = k;
    return ranks;
}

}  // namespace

Order list_order(const Shop& shop, std::span<const double> keys, double share, bool may_wait) {
    Queue coming;
    Queue ready;
    std::vector<std::size_t> missing;
    const auto announce = [&](Index j) { coming.emplace(may_wait ? 0 : shop.tasks[j].release, j); };
    for (Index j = 0; j < shop.size(); ++j) {
        missing.push_back(shop.before[j].size());
        if (missing[j] == 0) announce(j);
    }
    Order order;
    double clock = 0;
    Kind kind = shop.start_kind();
    while (order.size() < shop.size()) {
        const double now = ready.empty() ? std::max(clock, coming.top().first) : clock;
        for (; !coming.empty() && coming.top().first <= now; coming.pop()) {
            ready.emplace(keys[coming.top().second], coming.top().second);
        }
        order.push_back(ready.top().second);
        ready.pop();
        const ShopTask& task = shop.tasks[order.back()];
        const double start = std::max(task.release, clock + shop.changeovers.at(kind, task.kind));
        clock = std::min(tol::largest_time, task.quickest_end(start) + (1 - share) * task.saving);
        kind = task.kind;
        for (const Index j : shop.after[order.back()]) {
            if (--missing[j] == 0) announce(j);
        }
    }
    return order;
}

std::vector<Order> first_orders(const Shop& shop, std::span<const TimeWindow> windows) {
    std::vector<Order> orders;
    const auto add = [&](Order order) {
        if (std::ranges::count(orders, order) == 0) orders.push_back(std::move(order));
    };
    for (const double share : {1.0, 0.0}) {
        const auto ratio_of = [&](Index j) { return shop.tasks[j].ratio_with(share); };
        const auto urgency_of = [&](Index j) {
            return std::pair(windows[j].latest_end, ratio_of(j));
        };
        if (shop.has_deadlines())
            add(list_order(shop, ranks_by(shop.size(), urgency_of), share, share == 0));
        add(list_order(shop, ranks_by(shop.size(), ratio_of), share, false));
    }
    return orders;
}

Polyline first_bound(const Shop& shop, std::span<const TimeWindow> windows) {
    const auto arrival = [&](Index j) {
        return std::max(0.0, windows[j].earliest_start - windows[j].changeover);
    };
    Order order = identity_order(shop.size());
    std::ranges::sort(order, std::greater{}, arrival);
    Sum work;
    double fastest = 0;
    for (const Index j : order) {
        work += windows[j].work;
        fastest = std::max(fastest, work.plus(arrival(j)));
    }
    work += arrival(order.back());

    // From the compressed end, so that only positive terms are added.
    std::erase_if(order, [&](Index j) { return shop.tasks[j].limit == 0; });
    std::ranges::sort(order, {},
                      [&](Index j) { return shop.tasks[j].saving / shop.tasks[j].limit; });
    std::vector<double> times{work.value()};
    for (const Index j : order) times.push_back((work += shop.tasks[j].saving).value());
    Polyline line{{0, times.back()}};
    Sum resource;
    for (std::size_t k = order.size(); k-- > 0;) {
        append(line, {(resource += shop.tasks[order[k]].limit).value(), times[k]}, Side::below);
    }
    line =
        higher_of(thin(line, first_bound_room, Side::below), Polyline{{0, fastest}}, Side::below);
    for (Point& point : line) point.time *= 1 - tol::same_time;
    return line;
}

}  // namespace ingot::job_sets
