#include "shop/plans/focus.hpp"

#include <algorithm>

#include "shop/plans/tuning.hpp"

namespace ingot::shop::plans {

void Focus::add(Index job) {
    if (std::exchange(has_[job], 1) == 0) jobs_.push_back(job);
}

void Focus::draw_lanes(Index first, Draws& draws) {
    const Index count = std::min(model_.lanes(), tuning::most_lanes_in_focus);
    lanes_.assign(1, first);
    while (lanes_.size() < count) {
        draws.refill();
        lanes_.push_back((lanes_.back() + 1 + draws.below(model_.lanes() / count)) %
                         model_.lanes());
    }
}

Range Focus::add_neighbours(Index count, double time, const RunningPlan& plan) {
    const auto each = static_cast<Index>((count + lanes_.size() - 1) / lanes_.size());
    Range times{time, time};
    for (const Index lane : lanes_) {
        const Index end = std::min(plan.position_at(lane, time) + each / 2, plan.jobs_on(lane) + 1);
        const Index first = end > each ? end - each : 1;
        for (const Slot& slot : plan.lane(lane).subspan(first, end - first)) add(slot.mode->job);
        times = {std::min(times.low, plan.at({lane, first - 1}).end),
                 std::max(times.high, plan.at({lane, end - 1}).end)};
    }
    return times;
}

void Focus::add_related(Index count, Range times, const RunningPlan& plan, Draws& draws) {
    Order related;
    Order waiting;
    for (Index job = 0; job < model_.jobs(); ++job) {
        const Slot& slot = plan.at(plan.place_of(job));
        const ShopTask& task = slot.mode->task;
        const auto is_within = [&](double time) {
            return times.low - model_.mean_duration <= time && time <= times.high;
        };
        const double release = task.timing.release();
        if (has(slot) || release > times.high) continue;
        if ((model_.has_releases && is_within(release)) ||
            (model_.has_dues && is_within(task.due))) {
            related.push_back(job);
        } else if (slot.end > times.high) {
            waiting.push_back(job);
        }
    }
    const auto add_some = [&](Order& jobs, std::size_t until) {
        while (jobs_.size() < until && !jobs.empty()) {
            draws.refill();
            std::swap(jobs[draws.below(static_cast<Index>(jobs.size()))], jobs.back());
            add(jobs.back());
            jobs.pop_back();
        }
    };
    const std::size_t until = jobs_.size() + count;
    add_some(related, until - count / 3);
    add_some(waiting, until);
}

void Focus::draw(Index count, RunningPlan& plan, Draws& draws) {
    for (const Index job : std::exchange(jobs_, {})) has_[job] = 0;
    plan.count_steps(model_.jobs() / 2);
    if (count >= model_.jobs()) {
        for (Index job = 0; job < model_.jobs(); ++job) add(job);
        lanes_ = identity_order(model_.lanes());
        return;
    }
    draws.refill();
    const Place middle = plan.place_of(draws.below(model_.jobs()));
    draw_lanes(middle.lane, draws);
    const auto others = static_cast<Index>(count * tuning::share_of_related * draws.share());
    add(plan.at(middle).mode->job);
    add_related(others, add_neighbours(count - others, plan.at(middle).end, plan), plan, draws);
}

}  // namespace ingot::shop::plans
