#include "shop/sums/back_step.hpp"

namespace ingot::shop {

/// For a segment of ends on which the task's cost is linear.
void BackStepper::add_end(Segment segment, const ShopTask& task, double most) {
    auto& [fast, slow, tag, note] = segment;
    fast.resource += task.cost_at(-fast.time);
    slow.resource += task.cost_at(-slow.time);
    if (slow.resource > most) return;
    if (fast.resource > most) {
        // From the near end, since the far one may be at the horizon.
        fast = {most, slow.time - (slow.time - fast.time) *
                                      ((most - slow.resource) / (fast.resource - slow.resource))};
    }
    if (slow.resource >= fast.resource) slow = {slow.resource, fast.time};
    fast.time *= 1 + tol::same_time;
    slow.time *= 1 + tol::same_time;
    push(ends_, segment);
}

const Frontier& BackStepper::step(FrontierView later, double changeover, const ShopTask& task,
                                  double earliest, double most) {
    ends_.clear();
    const auto add = [&](Segment segment) {
        if (segment.slow.time < -task.latest) return;
        segment = segment.part(-task.latest, HUGE_VAL);
        const bool bends =
            task.weight > 0 && segment.fast.time < -task.due && -task.due < segment.slow.time;
        if (bends) add_end(segment.part(-HUGE_VAL, -task.due), task, most);
        add_end(bends ? segment.part(-task.due, HUGE_VAL) : segment, task, most);
    };
    for (std::size_t k = 0; k < later.size(); ++k) {
        add(later[k]);
        // On a flat part, an earlier end still lowers this task's cost.
        const Point from = later[k].slow;
        const double to = k + 1 < later.size() ? later[k + 1].fast.time : 0;
        if (to > from.time) add({from, {from.resource, to}});
    }

    result_.clear();
    const double first_start = std::max(task.timing.release(), earliest + changeover);
    const double soonest = -task.timing.end(first_start);
    const double cold_from =
        task.timing.rate() > 0 ? -task.timing.end(task.timing.cold_from()) : -HUGE_VAL;
    const auto add_start = [&](Segment segment) {
        for (Point* point : {&segment.fast, &segment.slow})
            point->time = -std::max(
                earliest, std::max(first_start, task.timing.start_for(-point->time)) - changeover);
        push(result_, segment);
    };
    for (Segment segment : stepper_.share_out(ends_, task)) {
        if (segment.fast.time > soonest) break;
        segment = segment.part(-HUGE_VAL, soonest);
        const bool bends = segment.fast.time < cold_from && cold_from < segment.slow.time;
        if (bends) add_start(segment.part(-HUGE_VAL, cold_from));
        add_start(bends ? segment.part(cold_from, HUGE_VAL) : segment);
    }
    return result_;
}

double least_sum(FrontierView before, FrontierView later) {
    double least = HUGE_VAL;
    for (int side = 0; side < 2; ++side) {
        const FrontierView one = side == 0 ? before : later;
        const FrontierView other = side == 0 ? later : before;
        // As one's time rises, the other's falls.
        std::size_t count = other.size();
        const auto look_at = [&](Point point) {
            while (count > 0 && other[count - 1].fast.time > -point.time) --count;
            if (count > 0)
                least = std::min(least, point.resource + other[count - 1].resource_at(-point.time));
        };
        for (const Segment& segment : one) {
            look_at(segment.fast);
            look_at(segment.slow);
        }
    }
    return least;
}

}  // namespace ingot::shop
