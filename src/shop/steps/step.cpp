#include "shop/steps/step.hpp"

#include <cassert>

namespace ingot::shop {
namespace {

bool meet(const Segment& faster, const Segment& slower) {
    return slower.fast.time - faster.slow.time <= tol::same_vertex * std::abs(slower.fast.time) &&
           faster.slow.resource - slower.fast.resource <= tol::same_vertex * slower.fast.resource;
}

void keep_deadline(Frontier& frontier, const ShopTask& task) {
    while (!frontier.empty() && frontier.back().fast.time > task.latest) frontier.pop_back();
    if (frontier.empty() || frontier.back().slow.time <= task.latest) return;
    Segment& last = frontier.back();
    const Segment on_time = last.part(0, std::max(task.deadline, last.fast.time));
    // Where resource hardly saves time, the last bits of the end are worth much of it. The cut is
    // then made a little late, so that rounding cannot rule out a plan that keeps the deadline.
    const Segment late =
        last.part(0, std::min(task.latest, on_time.slow.time * (1 + 4 * tol::same_vertex)));
    const bool is_flat =
        on_time.slow.resource - late.slow.resource > tol::rerun * last.fast.resource;
    last = is_flat ? late : on_time;
}

void add_costs(FrontierView ends, const ShopTask& task, Frontier& result) {
    result.clear();
    const auto add = [&](Segment segment) {
        segment.fast.resource += task.cost_at(segment.fast.time);
        segment.slow.resource += task.cost_at(segment.slow.time);
        if (segment.slow.resource >= segment.fast.resource) segment.slow = segment.fast;
        push(result, segment);
    };
    for (const Segment& segment : ends) {
        const bool bends = segment.fast.time < task.due && task.due < segment.slow.time;
        if (bends) add(segment.part(0, task.due));
        add(bends ? segment.part(task.due, HUGE_VAL) : segment);
    }
}

}  // namespace

Frontier& Stepper::start(FrontierView before, double changeover, const ShopTask& task) {
    assert(changeover >= 0 && (task.limit > 0) == (task.timing.delay(0) > 0));
    ends_.clear();
    const double cold_from = task.timing.cold_from();
    const auto add = [&](Segment segment) {
        segment.fast.time = task.timing.end(segment.fast.time);
        segment.slow.time = task.timing.end(segment.slow.time);
        ends_.push_back(segment);
    };
    for (Segment segment : before) {
        segment.fast.time += changeover;
        segment.slow.time += changeover;
        if (segment.fast.time <= task.timing.release()) {
            // Of the plans that wait for the release, only the cheapest is of use.
            ends_.clear();
            if (segment.slow.time <= task.timing.release()) {
                segment.fast = segment.slow = {segment.slow.resource, task.timing.release()};
            }
            segment = segment.part(task.timing.release(), HUGE_VAL);
        }
        if (segment.fast.time < cold_from && cold_from < segment.slow.time) {
            add(segment.part(0, cold_from));
            segment = segment.part(cold_from, HUGE_VAL);
        }
        add(segment);
    }
    return ends_;
}

const Frontier& Stepper::finish(const ShopTask& task) {
    Frontier& ends = share_out(ends_, task);
    keep_deadline(ends, task);
    assert(ends.empty() || !(ends.back().slow.time > task.latest));
    if (task.weight == 0 || ends.empty() || ends.back().slow.time <= task.due) return ends;
    add_costs(ends, task, run_);
    return run_;
}

Frontier& Stepper::share_out(Frontier& ends, const ShopTask& task) {
    if (task.limit == 0) {
        for (Segment& segment : ends) segment.note = Share::none;
        return ends;
    }
    const double price = task.limit / task.timing.delay(0);
    const auto is_dear = [&](const Segment& segment) {
        return segment.fast.resource - segment.slow.resource >
               price * (segment.slow.time - segment.fast.time);
    };
    const auto given_all = [&](Point point) {
        return Point{point.resource + task.limit, point.time};
    };
    const auto given_none = [&](Point point) {
        return Point{point.resource, point.time + task.timing.delay(0)};
    };
    result_.clear();
    // A run is segments that meet: first those on which time costs more than it does for this task,
    // and then those on which it costs less. The task's own segment goes between the two groups.
    for (std::size_t first = 0, k = 0; first < ends.size(); first = k) {
        Frontier& run = first == 0 ? result_ : run_;
        run.clear();
        const auto goes_on = [&] {
            return k < ends.size() && (k == first || meet(ends[k - 1], ends[k]));
        };
        for (; goes_on() && is_dear(ends[k]); ++k) {
            run.push_back(
                {given_all(ends[k].fast), given_all(ends[k].slow), ends[k].tag, Share::all});
        }
        const Segment& beside = ends[k > first ? k - 1 : k];
        const Point anchor = k > first ? beside.slow : beside.fast;
        run.push_back({given_all(anchor), given_none(anchor), beside.tag,
                       k > first ? Share::part_at_slow_end : Share::part_at_fast_end});
        for (; goes_on() && !is_dear(ends[k]); ++k) {
            const Segment& segment = ends[k];
            if (segment.slow.resource >= run.back().slow.resource) continue;
            run.push_back(
                {given_none(segment.fast), given_none(segment.slow), segment.tag, Share::none});
        }
        if (first > 0) merger_.merge_into(result_, run);
    }
    return result_;
}

}  // namespace ingot::shop
