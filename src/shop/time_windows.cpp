#include "shop/time_windows.hpp"

#include <queue>
#include <utility>

namespace ingot::shop {
namespace {

class Narrower {
public:
    Narrower(const Shop& shop, std::vector<TimeWindow>& windows) : shop_(shop), windows_(windows) {}

    void follow_precedence() {
        const Order order = topological_order(shop_);
        for (const Index j : order) {
            for (const Index i : shop_.before[j]) put_before(i, j);
        }
        for (auto j = order.rbegin(); j != order.rend(); ++j) {
            for (const Index i : shop_.before[*j]) put_before(i, *j);
        }
    }

    /// A task that cannot run before another runs after it.
    void order_pairs() {
        for (Index i = 0; i < shop_.size(); ++i) {
            for (Index j = 0; j < shop_.size(); ++j) {
                if (i != j && earliest_end(i) + between(shop_.reach, i, j) > latest_start(j))
                    put_before(j, i);
            }
        }
    }

    /// Only a task that can run before another can set its changeover.
    void find_changeovers() {
        for (Index j = 0; j < shop_.size(); ++j) {
            const double latest = latest_start(j);
            bool can_be_first = shop_.before[j].empty();
            double least = HUGE_VAL;
            for (Index i = 0; i < shop_.size(); ++i) {
                if (i == j) continue;
                const double changeover = between(shop_.changeovers, i, j);
                if (earliest_end(i) + changeover <= latest) least = std::min(least, changeover);
                can_be_first &= earliest_end(j) + between(shop_.reach, j, i) <= latest_start(i);
            }
            if (can_be_first)
                least =
                    std::min(least, shop_.changeovers.at(shop_.start_kind(), shop_.tasks[j].kind));
            windows_[j].changeover = least;
        }
    }

    /// Whether any window has changed since the last call.
    bool take_change() { return std::exchange(changed_, false); }

    [[nodiscard]] bool all_fit() const {
        for (Index j = 0; j < shop_.size(); ++j) {
            if (earliest_end(j) > windows_[j].latest_end || std::isinf(windows_[j].changeover))
                return false;
        }
        return true;
    }

private:
    [[nodiscard]] double earliest_end(Index j) const {
        return shop_.tasks[j].timing.end(windows_[j].earliest_start);
    }
    [[nodiscard]] double latest_start(Index j) const {
        // The subtraction may cancel, so it is given the rounding of its terms.
        const double end = windows_[j].latest_end;
        return shop_.tasks[j].timing.start_for(end + tol::step_error * std::abs(end));
    }
    [[nodiscard]] double between(const KindTable& table, Index i, Index j) const {
        return table.at(shop_.tasks[i].kind, shop_.tasks[j].kind);
    }

    void put_before(Index i, Index j) {
        const double reach = between(shop_.reach, i, j);
        const double start = std::min(earliest_end(i) + reach, shop_.never());
        const double end = latest_start(j) - reach;
        changed_ |= start > windows_[j].earliest_start || end < windows_[i].latest_end;
        windows_[j].earliest_start = std::max(windows_[j].earliest_start, start);
        windows_[i].latest_end = std::min(windows_[i].latest_end, end);
    }

    const Shop& shop_;
    std::vector<TimeWindow>& windows_;
    bool changed_ = false;
};

/// Whether the work would fit its windows if it could be interrupted, and spread over all machines.
/// Running the most urgent task at every moment decides that.
bool fits_with_interruptions(const std::vector<TimeWindow>& windows, Index machines) {
    std::vector<std::pair<double, Index>> arrivals;
    arrivals.reserve(windows.size() + 1);
    for (Index j = 0; j < windows.size(); ++j) {
        arrivals.emplace_back(std::max(0.0, windows[j].earliest_start - windows[j].changeover), j);
    }
    std::ranges::sort(arrivals);
    arrivals.emplace_back(HUGE_VAL, 0);
    using Waiting = std::pair<double, double>;
    std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> waiting;
    for (std::size_t k = 0; k + 1 < arrivals.size(); ++k) {
        const TimeWindow& window = windows[arrivals[k].second];
        waiting.emplace(window.latest_end, window.work / machines);
        const double next = arrivals[k + 1].first;
        for (double clock = arrivals[k].first; clock < next && !waiting.empty();) {
            const auto [latest, work] = waiting.top();
            waiting.pop();
            clock += work;
            if (clock > latest * (1 + tol::same_time)) return false;
            if (clock > next) waiting.emplace(latest, clock - next);
        }
    }
    return true;
}

bool narrow(const Shop& shop, std::vector<TimeWindow>& windows) {
    Narrower narrower(shop, windows);
    if (shop.lanes() > 1) return narrower.all_fit();
    const bool pairs = shop.size() <= tuning::most_tasks_for_pairs;
    for (int round = 0; round < (pairs ? tuning::most_rounds_of_pairs : 1); ++round) {
        narrower.follow_precedence();
        if (pairs) narrower.order_pairs();
        if (!narrower.all_fit()) return false;
        if (!narrower.take_change()) break;
    }
    if (pairs && shop.has_changeovers) narrower.find_changeovers();
    return narrower.all_fit();
}

void add_work(const Shop& shop, std::vector<TimeWindow>& windows) {
    for (Index j = 0; j < shop.size(); ++j) {
        windows[j].work =
            windows[j].changeover + shop.tasks[j].timing.duration(windows[j].earliest_start);
    }
}

}  // namespace

Order topological_order(const Shop& shop) {
    Order order;
    std::vector<std::size_t> missing;
    for (Index j = 0; j < shop.size(); ++j) {
        missing.push_back(shop.before[j].size());
        if (missing[j] == 0) order.push_back(j);
    }
    for (std::size_t k = 0; k < order.size(); ++k) {
        for (const Index j : shop.after[order[k]]) {
            if (--missing[j] == 0) order.push_back(j);
        }
    }
    return order;
}

std::optional<std::vector<TimeWindow>> time_windows(const Shop& shop, double horizon, Rules rules) {
    std::vector<double> shortest(shop.changeovers.kinds, HUGE_VAL);
    std::vector<bool> used(shop.start_kind() + 1);
    used.back() = true;
    for (const ShopTask& task : shop.tasks) used[task.kind] = true;
    for (Kind from = 0; from < used.size(); ++from) {
        for (Kind to = 0; used[from] && to < shortest.size(); ++to) {
            shortest[to] = std::min(shortest[to], shop.changeovers.at(from, to));
        }
    }
    std::vector<TimeWindow> plain;
    plain.reserve(shop.size());
    for (const ShopTask& task : shop.tasks) {
        plain.push_back(
            {std::max(task.timing.release(), shop.reach.at(shop.start_kind(), task.kind)),
             std::min(task.latest, horizon), shortest[task.kind]});
    }
    add_work(shop, plain);
    std::vector<TimeWindow> windows = plain;
    bool possible = narrow(shop, windows);
    if (possible) add_work(shop, windows);
    possible = possible && fits_with_interruptions(windows, shop.lanes());
    if (!rules.fire(Rule::time_windows)) return plain;
    return possible ? std::optional(std::move(windows)) : std::nullopt;
}

}  // namespace ingot::shop
