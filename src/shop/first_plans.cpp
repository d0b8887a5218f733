#include "shop/first_plans.hpp"

#include "curve/thin.hpp"
#include "numeric/sum.hpp"
#include "shop/dispatch.hpp"

namespace ingot::shop {
namespace {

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

/// What each task would take if it ran after all others. With that as its worth, the greedy rule
/// follows the ratio rule among hot tasks, and prefers them to cold ones.
std::vector<double> late_durations(const Shop& shop, double share) {
    double late = 0;
    for (const ShopTask& task : shop.tasks) late = std::max(late, task.timing.release());
    for (const ShopTask& task : shop.tasks)
        late += (task.timing.shortest() + task.timing.delay(0)) / shop.lanes();
    std::vector<double> durations;
    durations.reserve(shop.size());
    for (const ShopTask& task : shop.tasks)
        durations.push_back(task.timing.duration(late) + task.timing.delay(share));
    return durations;
}

}  // namespace

std::vector<Order> first_orders(const Shop& shop, std::span<const TimeWindow> windows) {
    std::vector<Order> orders;
    const auto add = [&](Order order) {
        if (std::ranges::count(orders, order) == 0) orders.push_back(std::move(order));
    };
    for (const double share : {1.0, 0.0}) {
        const auto ratio_of = [&](Index j) { return shop.tasks[j].timing.ratio_with(share); };
        const auto urgency_of = [&](Index j) {
            return std::pair(windows[j].latest_end, ratio_of(j));
        };
        if (shop.has_deadlines())
            add(list_order(shop, ranks_by(shop.size(), urgency_of), share, share == 0));
        add(list_order(shop, ranks_by(shop.size(), ratio_of), share, false));
    }
    if (!shop.has_weights && needs_greedy_orders(shop)) {
        for (const double share : greedy_shares(shop))
            add(greedy_order(shop, late_durations(shop, share), share));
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
        fastest = std::max({fastest, work.plus(shop.lanes() * arrival(j)) / shop.lanes(),
                            arrival(j) + windows[j].work});
    }
    work += shop.lanes() * arrival(order.back());

    // From the compressed end, so that only positive terms are added.
    std::erase_if(order, [&](Index j) { return shop.tasks[j].limit == 0; });
    std::ranges::sort(order, {},
                      [&](Index j) { return shop.tasks[j].timing.delay(0) / shop.tasks[j].limit; });
    std::vector<double> times{work.value()};
    for (const Index j : order) times.push_back((work += shop.tasks[j].timing.delay(0)).value());
    Polyline line{{0, times.back()}};
    Sum resource;
    for (std::size_t k = order.size(); k-- > 0;) {
        append(line, {(resource += shop.tasks[order[k]].limit).value(), times[k]}, Side::below);
    }
    for (Point& point : line) point.time /= shop.lanes();
    line =
        higher_of(thin(line, first_bound_room, Side::below), Polyline{{0, fastest}}, Side::below);
    for (Point& point : line) point.time *= 1 - tol::same_time;
    return line;
}

}  // namespace ingot::shop
