#include "shop/passes/next_tasks.hpp"

#include <tuple>

#include "shop/urgency.hpp"

namespace ingot::shop {

Order find_twins(const Shop& shop) {
    const auto key = [&](Index j) {
        return std::tie(shop.tasks[j], shop.before[j], shop.after[j]);
    };
    Order sorted = identity_order(shop.size());
    Order twins = sorted;
    std::ranges::stable_sort(sorted, [&](Index i, Index j) { return key(i) < key(j); });
    for (std::size_t k = 1; k < sorted.size(); ++k) {
        if (key(sorted[k - 1]) == key(sorted[k])) twins[sorted[k]] = sorted[k - 1];
    }
    return twins;
}

NextTasks::NextTasks(const Shop& shop, std::span<const TimeWindow> windows, Rules rules,
                     bool for_any_price)
    : shop_(shop),
      windows_(windows),
      rules_(rules),
      for_any_price_(for_any_price),
      by_urgency_(identity_order(shop.size())),
      twins_(find_twins(shop)) {
    std::ranges::stable_sort(by_urgency_, {}, [&](Index j) { return windows[j].latest_end; });
    for (Index j = 0; j < shop.size(); ++j) {
        latest_starts_.push_back(
            shop.tasks[j].timing.start_for(windows[j].latest_end * (1 + tol::same_time)));
    }
}

const std::vector<NextTasks::Next>& NextTasks::after(SetView done, Kind kind, double earliest,
                                                     double latest) {
    left_.clear();
    bool unhindered = !for_any_price_;
    for (const Index j : by_urgency_) {
        if (contains(done, j)) continue;
        left_.push_back(j);
        const ShopTask& task = shop_.tasks[j];
        unhindered = unhindered && task.timing.release() <= earliest && std::isinf(task.deadline) &&
                     shop_.after[j].empty();
    }
    list_possible(done, kind, earliest);
    if (unhindered && shop_.has_weights) {
        put_urgent_first(earliest);
    } else if (unhindered) {
        order_cold_tasks(earliest);
        if (!shop_.has_changeovers) apply_ratio_rule(earliest);
    } else if (shop_.triangular && !for_any_price_) {
        drop_needless_waits(kind, latest);
    }
    return next_;
}

void NextTasks::list_possible(SetView done, Kind kind, double earliest) {
    // The latest time at which the work up to each task can begin, and then the least of those from
    // each task on.
    const std::size_t count = left_.size();
    spare_.resize(2 * count + 1);
    double work = 0;
    for (std::size_t k = 0; k < count; ++k) {
        work += windows_[left_[k]].work;
        spare_[k] = windows_[left_[k]].latest_end * (1 + tol::same_time) - work;
    }
    double* const from_here = &spare_[count];
    from_here[count] = HUGE_VAL;
    for (std::size_t k = count; k-- > 0;) from_here[k] = std::min(from_here[k + 1], spare_[k]);

    next_.clear();
    double before_here = HUGE_VAL;
    for (std::size_t k = 0; k < count; before_here = std::min(before_here, spare_[k++])) {
        const Index j = left_[k];
        const ShopTask& task = shop_.tasks[j];
        const double end = shop_.run({earliest, kind}, task, 1).free_from;
        double latest = std::min({windows_[j].latest_end * (1 + tol::same_time), before_here,
                                  from_here[k + 1] + windows_[j].work});
        if (shop_.has_changeovers && end <= latest)
            latest = std::min(latest, latest_before_urgent(j));
        if (end > latest && rules_.fire(Rule::latest_end)) continue;
        if (!std::ranges::all_of(shop_.before[j], [&](Index i) { return contains(done, i); }))
            continue;
        if (twins_[j] != j && !contains(done, twins_[j]) && rules_.fire(Rule::twins)) continue;
        next_.push_back({j, rules_.off == Rule::latest_end ? HUGE_VAL : latest});
    }
}

double NextTasks::latest_before_urgent(Index task) const {
    double latest = HUGE_VAL;
    for (const Index j : std::span(left_).first(std::min(tuning::urgent_tasks, left_.size()))) {
        if (j == task) continue;
        latest = std::min(latest, latest_starts_[j] -
                                      shop_.reach.at(shop_.tasks[task].kind, shop_.tasks[j].kind));
    }
    return latest;
}

void NextTasks::drop_needless_waits(Kind kind, double latest) {
    // The task that ends first with no resource, from the slowest of the state's plans.
    const ShopTask* filler = nullptr;
    double filled = HUGE_VAL;
    for (const Next& next : next_) {
        const ShopTask& task = shop_.tasks[next.task];
        const double end = shop_.run({latest, kind}, task, 0).free_from;
        if (end < filled && end <= task.latest) {
            filler = &task;
            filled = end;
        }
    }
    if (filler == nullptr) return;
    std::erase_if(next_, [&](const Next& next) {
        const ShopTask& task = shop_.tasks[next.task];
        return &task != filler &&
               filled + shop_.changeovers.at(filler->kind, task.kind) <= task.timing.release() &&
               rules_.fire(Rule::needless_wait);
    });
}

void NextTasks::order_cold_tasks(double earliest) {
    const auto is_cold = [&](Index j) { return shop_.tasks[j].timing.cold_from() <= earliest; };
    const bool all_cold = std::ranges::all_of(left_, is_cold);
    if (!all_cold && shop_.has_changeovers) return;
    lowest_.assign(shop_.changeovers.kinds, shop_.size());
    const auto lowest_like = [&](Index j) -> Index& {
        return lowest_[shop_.has_changeovers ? shop_.tasks[j].kind : 0];
    };
    for (const Index j : left_) lowest_like(j) = std::min(lowest_like(j), j);
    std::erase_if(next_, [&](const Next& next) {
        return is_cold(next.task) && (!all_cold || next.task != lowest_like(next.task)) &&
               rules_.fire(Rule::cold_last);
    });
}

void NextTasks::put_urgent_first(double earliest) {
    const auto is_fixed = [&](Index j) {
        return shop_.tasks[j].limit == 0 && shop_.tasks[j].timing.cold_from() <= earliest;
    };
    if (!std::ranges::all_of(left_, is_fixed)) return;
    std::erase_if(next_, [&](const Next& next) {
        const ShopTask& task = shop_.tasks[next.task];
        const auto is_more_urgent = [&](Index j) {
            const ShopTask& other = shop_.tasks[j];
            return (!shop_.has_changeovers || other.kind == task.kind) &&
                   may_go_first(other, task, earliest) &&
                   urgency_key(other, j) < urgency_key(task, next.task);
        };
        return std::ranges::any_of(left_, is_more_urgent) && rules_.fire(Rule::urgent_first);
    });
}

void NextTasks::apply_ratio_rule(double earliest) {
    // The least ratio, with no resource, of the tasks that stay hot for ever.
    double least = HUGE_VAL;
    for (const Index j : left_) {
        if (shop_.tasks[j].timing.lasting_rate() > 0)
            least = std::min(least, shop_.tasks[j].timing.ratio_with(0));
    }
    least += tol::wide_margin * (std::abs(least) + earliest);
    std::erase_if(next_, [&](const Next& next) {
        const ShopTask& task = shop_.tasks[next.task];
        return task.timing.cold_from() > earliest && task.timing.ratio_with(1) > least &&
               rules_.fire(Rule::ratio_tail);
    });
}

}  // namespace ingot::shop
