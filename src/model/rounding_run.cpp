#include "model/rounding_run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "ingot/error.hpp"
#include "model/criteria.hpp"
#include "model/past.hpp"
#include "model/schedule.hpp"
#include "numeric/sum.hpp"

namespace ingot {
namespace {

/// Whether every term ends well above the last bit of the largest, so that no sum of them rounds.
bool add_exactly(std::initializer_list<double> terms) {
    constexpr int spare_bits = 4;
    const double largest =
        std::abs(std::ranges::max(terms, {}, [](double x) { return std::abs(x); }));
    if (largest == 0) return true;
    const int shift = std::numeric_limits<double>::digits - spare_bits - std::ilogb(largest) - 1;
    return std::ranges::all_of(terms, [&](double term) {
        const double scaled = std::ldexp(term, shift);
        return scaled == std::floor(scaled);
    });
}

}  // namespace

bool RoundingEffect::is_steady(double noise) const {
    return spread_of_ends <= tol::steady && latest - earliest <= tol::steady * earliest + noise;
}

RoundingRun::RoundingRun(const Problem& problem)
    : criterion_(problem.criterion),
      end_of_past_(end_of_past(problem) - problem.start_time),
      changeovers_(problem),
      machines_(problem),
      ends_(problem.jobs.size()) {
    const double start = problem.start_time;
    const DeadlineSlack slack(problem);
    const bool from_due = counts_due_times(criterion_);
    jobs_.reserve(problem.jobs.size());
    for (const Job& job : problem.jobs) {
        const double earliest = earliest_start(job, start);
        jobs_.push_back({.base = job.base_time,
                         .rate = job.deterioration,
                         .cap = job.deterioration_cap.value_or(HUGE_VAL),
                         .compression = job.compression,
                         .least_amount = job.min_resource,
                         .most_amount = job.max_resource,
                         .hot = first_duration(job, start, job.max_resource),
                         .cold = cold_duration(job, job.max_resource),
                         .earliest_start = earliest - start,
                         .age = earliest - job.release.value_or(0),
                         .deadline = job.deadline.value_or(HUGE_VAL) - start,
                         .deadline_slack = job.deadline ? slack.at(*job.deadline) : 0,
                         .weight = weight_of(job, criterion_),
                         .due = (from_due ? job.due.value_or(HUGE_VAL) : earliest) - start,
                         .due_slack = from_due && job.due ? slack.at(*job.due) : 0,
                         .kind = changeovers_.kind_of(jobs_.size()),
                         .may_be_exact = add_exactly({job.base_time, earliest - start})});
    }
}

/// Whether no order of the operations would round anything.
bool RoundingRun::runs_exactly(const Numbers& job, double free, double changeover, double amount) {
    if (!job.may_be_exact || job.is_between_bounds(amount)) return false;
    const double waited = job.age + std::max(0.0, free + changeover - job.earliest_start);
    const double lost = job.rate * waited;
    const double saved = job.compression * amount;
    if ((lost < 2 * job.cap && std::fma(job.rate, waited, -lost) != 0) ||
        std::fma(job.compression, amount, -saved) != 0)
        return false;
    return add_exactly(
        {free, changeover, job.earliest_start, job.age, job.base, saved, std::min(lost, job.cap)});
}

RoundingEffect RoundingRun::run(std::span<const Assignment> plan, const LeaveOut& leave_out) {
    struct Side {
        double sign;
        double clock = 0;
        double last = 0;
        Sum costs = {};
    };
    std::array<Side, 2> sides{{{-1}, {1}}};
    auto& [early, late] = sides;
    early.last = late.last = end_of_past_;
    RoundingEffect effect;
    std::optional<std::size_t> machine;
    Changeovers::Kind kind = 0;
    for (const Assignment& step : plan) {
        if (std::exchange(machine, step.machine) != step.machine) {
            early.clock = late.clock = machines_.free_from(step.machine);
            kind = changeovers_.first_kind(step.machine);
        }
        const double speed = machines_.speed(step.machine);
        const Calendar& calendar = machines_.calendar(step.machine);
        const Numbers& job = jobs_[step.job];
        const double changeover = changeovers_.on(step.machine).time(kind, job.kind);
        const bool idles = (late.clock + changeover) * (1 + tol::run_error) <= job.earliest_start;
        if (leave_out && !idles && late.clock > 0 &&
            leave_out(step.job, 1 - early.clock / late.clock))
            continue;
        kind = job.kind;
        const bool exact = speed == 1 && calendar.is_always_open() &&
                           (idles ? runs_exactly(job, 0, 0, step.resource)
                                  : early.clock == late.clock &&
                                        runs_exactly(job, late.clock, changeover, step.resource));
        // A duration is built from its compressed end, so that no terms cancel.
        const double unsaved = job.compression * (job.most_amount - step.resource);
        const double uncertain =
            job.is_between_bounds(step.resource) ? job.compression * step.resource / speed : 0;
        for (Side& side : sides) {
            // Adding a term cannot be wrong by more than that term.
            const auto add = [&](double time, double term, double doubt) {
                const double error = std::min(tol::run_error * (time + term), 2 * term) + doubt;
                return std::max(time, time + term + (exact ? 0 : side.sign * error));
            };
            const auto end_from = [&](double start) {
                const double duration =
                    unsaved + std::min(job.cold, job.hot + job.rate * (start - job.earliest_start));
                return add(start, duration / speed, tol::run_error * uncertain);
            };
            double start = std::max(job.earliest_start, add(side.clock, changeover, 0));
            if (!calendar.is_always_open()) {
                const auto fit =
                    calendar.first_fit(start, [&](double at) { return end_from(at) - at; });
                start = fit ? fit->start : tol::largest_time;
                if (!fit) effect.overrun = HUGE_VAL;
            }
            side.clock = std::min(end_from(start), tol::largest_time);
            side.last = std::max(side.last, side.clock);
            if (side.clock - job.due > job.due_slack)
                side.costs += std::min(tol::largest_cost, job.weight * (side.clock - job.due));
        }
        ends_[step.job] = early.clock;
        if (const double size = late.clock + uncertain;
            late.clock - early.clock > effect.spread_of_ends * size)
            effect.spread_of_ends = (late.clock - early.clock) / size;
        if (late.clock > job.deadline)
            effect.overrun =
                std::max(effect.overrun, (late.clock - job.deadline) / job.deadline_slack);
    }
    effect.earliest = time_of({early.last, early.costs.value()}, criterion_);
    effect.latest = time_of({late.last, late.costs.value()}, criterion_);
    return effect;
}

std::vector<std::string> warnings_about(const Problem& problem, const Plan& plan) {
    // With no release or downtime to wait for, an error grows no faster than the time itself.
    if (!plan.plant && std::ranges::none_of(plan.jobs, [](const PlannedJob& job) {
            return job.release.has_value();
        }))
        return {};
    std::vector<Assignment> steps = assignments_of(plan);
    if (std::ranges::any_of(steps,
                            [&](const auto& step) { return step.job >= problem.jobs.size(); }))
        throw InputError("the plan is for another problem");
    std::ranges::stable_sort(steps, {}, &Assignment::machine);
    const RoundingEffect effect = RoundingRun(problem).run(steps);
    if (effect.spread_of_ends <= 2 * tol::steady) return {};
    const double origin = time_origin(problem);
    return {fmt::format(
        "the plan's times depend on the last digits of its numbers, because a long run of waiting "
        "jobs multiplies the smallest delay; rounding alone can put its time anywhere from {:.9g} "
        "to {:.9g}",
        origin + effect.earliest, origin + effect.latest)};
}

}  // namespace ingot
