#include "methods/fixed_order/one_order.hpp"

#include <algorithm>
#include <tuple>

#include "numeric/tolerances.hpp"

namespace ingot {
namespace {

/// A task's ratio with no resource and at its limit. With no deterioration anywhere, total
/// completion compares the bases themselves.
struct Ratios {
    double high;
    double low;
};

Ratios ratios_of(const Task& task, bool all_rates_zero) {
    if (all_rates_zero) return {task.base, task.least};
    return {ratio(task.base, task.rate), ratio(task.least, task.rate)};
}

/// The only order that can meet the conditions, up to ties that do not matter.
Order candidate_order(const Instance& instance, bool all_rates_zero) {
    const bool every_end = counts_every_end(instance.criterion);
    const auto key = [&](Index j) {
        const Task& task = instance.tasks[j];
        const auto [high, low] = ratios_of(task, all_rates_zero);
        return std::tuple(-task.gain, -task.limit, every_end ? task.rate : high + low, task.base,
                          -instance.weight(j), j);
    };
    Order order = identity_order(instance.size());
    if (!std::ranges::is_sorted(order, {}, key)) std::ranges::sort(order, {}, key);
    return order;
}

bool meets_conditions(const Instance& instance, const Order& order, bool all_rates_zero) {
    const bool every_end = counts_every_end(instance.criterion);
    // Upper bounds on the earlier tasks' ratios and bases, so that rounding cannot add up.
    Ratios earlier{0, 0};
    double longest = 0;
    for (std::size_t k = 0; k < order.size(); ++k) {
        const Task& task = instance.tasks[order[k]];
        const Task& before = instance.tasks[order[k == 0 ? 0 : k - 1]];
        if (task.limit > before.limit) return false;
        if (k > 0 && instance.weight(order[k]) > instance.weight(order[k - 1])) return false;
        if (every_end && (task.rate < before.rate || task.base * (1 + tol::same_ratio) < longest)) {
            return false;
        }
        longest = std::max(longest, task.base);
        const Ratios own = ratios_of(task, all_rates_zero);
        if (own.high * (1 + tol::same_ratio) < earlier.high) return false;
        if (std::isfinite(own.high)) {
            if (task.limit < before.limit) {
                earlier.low = std::lerp(earlier.high, earlier.low, task.limit / before.limit);
            }
            if (own.low * (1 + tol::same_ratio) < earlier.low) return false;
        }
        earlier = {std::max(earlier.high, own.high), std::max(earlier.low, own.low)};
    }
    return true;
}

/// A linear-time test that rejects almost every other instance before it is sorted.
bool has_crossing_neighbours(const Instance& instance) {
    const auto crossing = [](const Task& a, const Task& b) {
        return (a.gain < b.gain && a.limit > b.limit) || (a.gain > b.gain && a.limit < b.limit);
    };
    return std::ranges::adjacent_find(instance.tasks, crossing) != instance.tasks.end();
}

std::optional<Approach> find_one_order(const Instance& instance) {
    const bool every_end = counts_every_end(instance.criterion);
    const bool all_rates_zero =
        std::ranges::all_of(instance.tasks, [](const Task& task) { return task.rate == 0; });
    if (!every_end && all_rates_zero) {
        return Approach{"No job deteriorates, so every order has the same makespan.",
                        identity_order(instance.size())};
    }
    if (all_rates_zero && instance.total_limit == 0 && !instance.weights.empty()) {
        Order order = identity_order(instance.size());
        std::ranges::stable_sort(
            order, {}, [&](Index j) { return instance.tasks[j].base / instance.weights[j]; });
        return Approach{"Every duration is fixed, so the least duration for its weight goes first.",
                        std::move(order)};
    }
    if (has_crossing_neighbours(instance)) return std::nullopt;
    Order order = candidate_order(instance, all_rates_zero);
    if (!meets_conditions(instance, order, all_rates_zero)) return std::nullopt;
    return Approach{
        instance.total_limit == 0
            ? "Resource changes nothing here, and sorting the jobs gives the best order."
            : "The jobs that should run first also use the resource best, so one order "
              "serves every budget.",
        std::move(order)};
}

}  // namespace

Method one_order_method() {
    Support support = instance_model();
    support.kept_order = false;
    return {"one-order", std::move(support), find_one_order};
}

}  // namespace ingot
