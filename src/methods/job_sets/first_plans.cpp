#include "methods/job_sets/first_plans.hpp"

#include <queue>
#include <set>

#include "curve/thin.hpp"
#include "model/lanes.hpp"
#include "numeric/sum.hpp"

namespace ingot::job_sets {
namespace {

using Keyed = std::pair<double, Index>;
using Queue = std::priority_queue<Keyed, std::vector<Keyed>, std::greater<>>;

constexpr Index machines_to_try = 12;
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

/// Machines that are given one task after another.
class Machines {
public:
    explicit Machines(const Shop& shop) : shop_(shop), lanes_(shop.machines) {
        for (Index k = 0; k < shop.machines; ++k) free_.emplace(0, k);
    }

    [[nodiscard]] double first_free() const { return free_.begin()->first; }

    /// To the machine on which it ends first, among the few that are free first.
    void give(Index j, double share) {
        const auto end_on = [&](const Keyed& machine) {
            const Order& lane = lanes_[machine.second];
            return shop_.end_after(
                machine.first, lane.empty() ? shop_.start_kind() : shop_.tasks[lane.back()].kind,
                shop_.tasks[j], share);
        };
        const auto last = std::next(free_.begin(), std::min(machines_to_try, shop_.machines));
        auto machine = free_.extract(std::ranges::min_element(free_.begin(), last, {}, end_on));
        machine.value().first = std::min(tol::largest_time, end_on(machine.value()));
        lanes_[machine.value().second].push_back(j);
        free_.insert(std::move(machine));
    }

    [[nodiscard]] Order order() const { return order_of_lanes(lanes_, shop_.size()); }

private:
    const Shop& shop_;
    std::vector<Order> lanes_;
    std::set<Keyed> free_;
};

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
    Machines machines(shop);
    for (Index placed = 0; placed < shop.size(); ++placed) {
        const double clock = machines.first_free();
        const double now = ready.empty() ? std::max(clock, coming.top().first) : clock;
        for (; !coming.empty() && coming.top().first <= now; coming.pop()) {
            ready.emplace(keys[coming.top().second], coming.top().second);
        }
        const Index next = ready.top().second;
        ready.pop();
        machines.give(next, share);
        for (const Index j : shop.after[next]) {
            if (--missing[j] == 0) announce(j);
        }
    }
    return machines.order();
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
        fastest = std::max({fastest, work.plus(shop.machines * arrival(j)) / shop.machines,
                            arrival(j) + windows[j].work});
    }
    work += shop.machines * arrival(order.back());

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
    for (Point& point : line) point.time /= shop.machines;
    line =
        higher_of(thin(line, first_bound_room, Side::below), Polyline{{0, fastest}}, Side::below);
    for (Point& point : line) point.time *= 1 - tol::same_time;
    return line;
}

}  // namespace ingot::job_sets
