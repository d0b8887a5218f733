#include "methods/priced_sets/holds.hpp"

namespace ingot::priced_sets {
namespace {

void end_by(ShopTask& task, double time) {
    task.deadline = std::min(task.deadline, time);
    task.latest = std::min(task.latest, time);
}

}  // namespace

ShopTask Holds::in_mode(const Shop& shop, Index task) const {
    ShopTask held = shop.tasks[task];
    if (modes.empty() || held.rate == 0 || std::isinf(held.cold)) return held;
    if (modes[task] == Mode::hot) {
        held.cold = HUGE_VAL;
        end_by(held, shop.horizon);
    } else if (modes[task] == Mode::cold) {
        held.hot = held.cold;
        held.rate = 0;
    }
    return held;
}

ShopTask Holds::at(Index position, ShopTask task, double changeover) const {
    if (ends.empty()) return task;
    end_by(task, ends[position].high);
    if (position > 0 && ends[position - 1].low + changeover > task.release) {
        const double release = ends[position - 1].low + changeover;
        task.hot += task.rate * (release - task.release);
        task.release = release;
    }
    return task;
}

Shop with_finite_costs(Shop shop) {
    for (ShopTask& task : shop.tasks) {
        if (task.cost_at(shop.horizon) > tol::largest_cost)
            end_by(task, task.due + tol::largest_cost / task.weight);
    }
    return shop;
}

}  // namespace ingot::priced_sets
