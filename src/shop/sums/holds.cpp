#include "shop/sums/holds.hpp"

namespace ingot::shop {
namespace {

void end_by(ShopTask& task, double time) {
    task.deadline = std::min(task.deadline, time);
    task.latest = std::min(task.latest, time);
}

}  // namespace

ShopTask Holds::in_phase(const Shop& shop, Index task) const {
    ShopTask held = shop.tasks[task];
    if (phases.empty() || !held.timing.can_go_cold()) return held;
    if (phases[task] == Phase::hot) {
        held.timing.keep_hot();
        end_by(held, shop.horizon);
    } else if (phases[task] == Phase::cold) {
        held.timing.keep_cold();
    }
    return held;
}

ShopTask Holds::at(Index position, ShopTask task, double changeover) const {
    if (ends.empty()) return task;
    end_by(task, ends[position].high);
    if (position > 0) task.timing.hold_until(ends[position - 1].low + changeover);
    return task;
}

Shop with_finite_costs(Shop shop) {
    for (ShopTask& task : shop.tasks) {
        if (task.cost_at(shop.horizon) > tol::largest_cost)
            end_by(task, task.due + tol::largest_cost / task.weight);
    }
    return shop;
}

}  // namespace ingot::shop
