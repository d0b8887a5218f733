#include "shop/dispatch.hpp"

#include <array>
#include <queue>
#include <ranges>
#include <set>

#include "model/lanes.hpp"

namespace ingot::shop {
namespace {

using Keyed = std::pair<double, Index>;
using Queue = std::priority_queue<Keyed, std::vector<Keyed>, std::greater<>>;

/// Machines that are given one task after another.
class Machines {
public:
    explicit Machines(const Shop& shop) : shop_(shop), lanes_(shop.lanes()) {
        for (Index k = 0; k < shop.lanes(); ++k) free_.emplace(shop.machines[k].free_from, k);
    }

    [[nodiscard]] double first_free() const { return free_.begin()->first; }
    [[nodiscard]] Kind first_kind() const { return kind_of(free_.begin()->second); }

    /// To the machine on which it ends first, among the few that are free first.
    void give(Index j, double share) {
        const auto end_on = [&](const Keyed& machine) {
            return shop_.run({machine.first, kind_of(machine.second)}, shop_.tasks[j], share)
                .free_from;
        };
        const auto last =
            std::next(free_.begin(), std::min(tuning::machines_to_try, shop_.lanes()));
        auto machine = free_.extract(std::ranges::min_element(free_.begin(), last, {}, end_on));
        machine.value().first = std::min(tol::largest_time, end_on(machine.value()));
        lanes_[machine.value().second].push_back(j);
        free_.insert(std::move(machine));
    }

    [[nodiscard]] Order order() const { return order_of_lanes(lanes_, shop_.size()); }

private:
    [[nodiscard]] Kind kind_of(Index lane) const {
        return lanes_[lane].empty() ? shop_.machines[lane].last_kind
                                    : shop_.tasks[lanes_[lane].back()].kind;
    }

    const Shop& shop_;
    std::vector<Order> lanes_;
    std::set<Keyed> free_;
};

class LeastKey {
public:
    LeastKey(const Shop& shop, std::span<const double> keys, bool may_wait)
        : shop_(shop), keys_(keys), may_wait_(may_wait) {}

    void announce(Index j) { coming_.emplace(may_wait_ ? 0 : shop_.tasks[j].timing.release(), j); }

    Index take(double clock, Kind /*last*/) {
        const double now = ready_.empty() ? std::max(clock, coming_.top().first) : clock;
        for (; !coming_.empty() && coming_.top().first <= now; coming_.pop())
            ready_.emplace(keys_[coming_.top().second], coming_.top().second);
        const Index next = ready_.top().second;
        ready_.pop();
        return next;
    }

private:
    const Shop& shop_;
    std::span<const double> keys_;
    bool may_wait_;
    Queue coming_;
    Queue ready_;
};

/// The greedy choice. It compares only the best released task of each kind, and the next few to be
/// released.
class BestForItsTime {
public:
    BestForItsTime(const Shop& shop, std::span<const double> worths, double share)
        : shop_(shop), worths_(worths), share_(share), ready_(shop.changeovers.kinds) {}

    void announce(Index j) { coming_.emplace(shop_.tasks[j].timing.release(), j); }

    Index take(double clock, Kind last) {
        for (; !coming_.empty() && coming_.begin()->first <= clock;
             coming_.erase(coming_.begin())) {
            const Index j = coming_.begin()->second;
            ready_[shop_.tasks[j].kind].emplace(key_of(j, clock, 0), j);
        }
        Keyed best{HUGE_VAL, shop_.size()};
        const auto consider = [&](Index j) {
            const double changeover = shop_.changeovers.at(last, shop_.tasks[j].kind);
            best = std::min(best, {key_of(j, clock, changeover), j});
        };
        for (Queue& queue : ready_) {
            if (!queue.empty()) consider(best_of(queue, clock));
        }
        for (const Keyed& next : coming_ | std::views::take(tuning::releases_to_try))
            consider(next.second);
        const ShopTask& task = shop_.tasks[best.second];
        if (coming_.erase({task.timing.release(), best.second}) == 0) ready_[task.kind].pop();
        return best.second;
    }

private:
    [[nodiscard]] double key_of(Index j, double clock, double changeover) const {
        const ShopTask& task = shop_.tasks[j];
        const double start = std::max(task.timing.release(), clock + changeover);
        const double duration = task.timing.duration(start) + task.timing.delay(share_);
        // An overflow may leave no number, which counts as the highest key.
        return std::min(
            HUGE_VAL, ratio(tuning::weight_of_lost_time * (start - clock) + duration, worths_[j]));
    }

    /// Keys only rise as the clock moves on, so the top of the queue is the least once its own key
    /// is up to date.
    Index best_of(Queue& queue, double clock) const {
        for (int renewal = 0; renewal < tuning::most_renewals; ++renewal) {
            const auto [old, j] = queue.top();
            const double key = key_of(j, clock, 0);
            if (key <= old) break;
            queue.pop();
            queue.emplace(key, j);
        }
        return queue.top().second;
    }

    const Shop& shop_;
    std::span<const double> worths_;
    double share_;
    std::set<Keyed> coming_;
    /// By kind.
    std::vector<Queue> ready_;
};

template <class Choice>
Order dispatch(const Shop& shop, double share, Choice choice) {
    std::vector<std::size_t> missing;
    for (Index j = 0; j < shop.size(); ++j) {
        missing.push_back(shop.before[j].size());
        if (missing[j] == 0) choice.announce(j);
    }
    Machines machines(shop);
    for (Index placed = 0; placed < shop.size(); ++placed) {
        const Index next = choice.take(machines.first_free(), machines.first_kind());
        machines.give(next, share);
        for (const Index j : shop.after[next]) {
            if (--missing[j] == 0) choice.announce(j);
        }
    }
    return machines.order();
}

}  // namespace

Order list_order(const Shop& shop, std::span<const double> keys, double share, bool may_wait) {
    return dispatch(shop, share, LeastKey(shop, keys, may_wait));
}

Order greedy_order(const Shop& shop, std::span<const double> worths, double share) {
    return dispatch(shop, share, BestForItsTime(shop, worths, share));
}

std::span<const double> greedy_shares(const Shop& shop) {
    static constexpr std::array shares{1.0, 0.0, 0.5, 0.75, 0.25};
    const double steps = shop.size() * (tuning::greedy_steps_of_task + shop.changeovers.kinds);
    return std::span(shares).first(steps <= tuning::most_greedy_steps ? shares.size() : 0);
}

bool needs_greedy_orders(const Shop& shop) {
    return shop.has_changeovers || std::ranges::any_of(shop.tasks, [](const ShopTask& task) {
               return task.timing.can_go_cold();
           });
}

}  // namespace ingot::shop
