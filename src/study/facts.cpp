#include "study/facts.hpp"

#include <algorithm>

#include "model/criteria.hpp"
#include "model/modes.hpp"
#include "numeric/sum.hpp"
#include "numeric/tolerances.hpp"
#include "solve/shop/shop_units.hpp"
#include "solve/verdicts.hpp"

namespace ingot::study {
namespace {

/// The pieces of a line that move along one axis and not along the other.
Steps steps_of(PolylineView points, double Point::* still, double Point::* moving) {
    Steps steps;
    for (std::size_t k = 1; k < points.size(); ++k) {
        if (points[k].*still != points[k - 1].*still) continue;
        ++steps.count;
        if (std::abs(points[k].*moving - points[k - 1].*moving) >
            std::abs(steps.to.*moving - steps.from.*moving))
            steps = {steps.count, points[k - 1], points[k]};
    }
    return steps;
}

template <class ProblemOrPlan>
Mean mean_over(const ProblemOrPlan& of) {
    if (!counts_every_end(of.criterion)) return {};
    Sum total;
    bool weighted = false;
    const auto add = [&](const auto& job) {
        const double weight = counts_weights(of.criterion) ? job.weight : 1;
        total += weight;
        weighted = weighted || weight != 1;
    };
    for_each_job(of, add);
    std::ranges::for_each(of.past, add);
    return {total.value(), weighted};
}

bool exceeds(double best, double own) { return best > own + optimal_gap * std::abs(own); }

}  // namespace

Shortfall widest_shortfall(const Front& front) {
    const PolylineView upper = front.points;
    const PolylineView lower = lower_line(front);
    const double origin = time_origin(front.problem);
    const double first = upper.front().resource;
    const double last = std::max(upper.back().resource, lower.back().resource);
    // As in a gap, a difference that a tiny move of the budget explains counts as none.
    const double shift =
        tol::total_shift * (last - lower.front().resource) + tol::same_resource * last;
    Shortfall widest{upper.front(), upper.front().time, 0};
    for (const PolylineView line : {upper, lower}) {
        for (const Point& vertex : line) {
            // The share is largest at a vertex, or just before one at which a line jumps.
            for (const double near : {vertex.resource, vertex.resource - 2 * shift}) {
                const double budget = std::max(first, near);
                const double time = time_at(upper, budget + shift);
                const double bound = time_at(lower, budget);
                const double share = gap_between(time - origin, bound - origin);
                if (share > widest.share) widest = {{budget, time}, bound, share};
            }
        }
    }
    return widest;
}

std::optional<OnTime> on_time(const Front& front) {
    if (!counts_due_times(front.problem.criterion)) return std::nullopt;
    const auto is_uncounted = [](const Job& job) { return job.due && job.weight == 0; };
    OnTime result{.some_uncounted = std::ranges::any_of(front.problem.jobs, is_uncounted)};
    if (front.points.back().time == 0) result.found = resource_at(front.points, 0);

    // A bound that is above 0 by no more than an optimal gap rules nothing out.
    const double noise = optimal_gap * front.points.front().time;
    const PolylineView lower = lower_line(front);
    const ShopUnits units(front.problem);
    const Range searched = front.range.value_or(units.budgets());
    if (lower.back().time <= noise) {
        const double reached = resource_at(lower, lower.back().time);
        const bool from_start = reached <= searched.low;
        result.possible = from_start ? units.least : resource_at(lower, noise);
        result.proved =
            result.found && *result.found - (from_start ? units.least : reached) <=
                                optimal_gap * units.span + units.budget_rounding(*result.found);
    } else if (searched.high < units.budgets().high) {
        result.possible = searched.high;
    }
    return result;
}

std::optional<LeastBudget> least_budget(const Front& front) {
    if (!uses_plant(front.problem) && std::ranges::none_of(front.problem.jobs, [](const Job& job) {
            return job.deadline.has_value();
        }))
        return std::nullopt;
    const ShopUnits units(front.problem);
    const double found = front.points.front().resource;
    const double possible = std::min(found, lower_line(front).front().resource);
    const double lowest = front.range ? std::max(front.range->low, units.least) : units.least;
    const double rounding = units.budget_rounding(found);
    if (found <= lowest + rounding) return std::nullopt;
    return {{found, possible, found <= possible + rounding, possible <= units.least,
             lowest == units.least}};
}

Steps jumps_of(const Front& front) {
    return steps_of(front.points, &Point::resource, &Point::time);
}
Steps flats_of(const Front& front) {
    return steps_of(front.points, &Point::time, &Point::resource);
}

Mean mean_of(const Problem& problem) { return mean_over(problem); }
Mean mean_of(const Plan& plan) { return mean_over(plan); }

PlanFacts::PlanFacts(const Plan& plan) {
    const auto add = [&](const PlannedJob& job) {
        machine_ends[job.machine] = job.end;
        changeovers += job.changeover;
        idle += job.idle;
        changeover_resource += job.changeover_resource;
        base_resource += job.base_resource;
        if (!job.machine_name.empty()) machine_names[job.machine] = job.machine_name;
        if (job.cold) cold.push_back(&job);
        if (job.deadline_binds) binding.push_back(&job);
        if (job.late > 0) late.push_back(&job);
        if (!job.due) ++without_due_time;
    };
    std::ranges::for_each(plan.past, add);
    std::ranges::for_each(plan.jobs, add);
    std::ranges::stable_sort(late, std::greater(), &PlannedJob::late);
}

Verdict::Verdict(const Evaluation& evaluation) {
    const auto& [own, fastest, cheapest, time_saved, resource_saved, broken] = evaluation;
    const double origin = time_origin(own);
    proved = fastest.proof.status == Status::optimal && cheapest.proof.status == Status::optimal;
    if (time_saved > 0) share_of_time = time_saved / (own.time - origin);
    if (resource_saved > 0) share_of_resource = resource_saved / own.resource;
    needs_more_resource = exceeds(fastest.resource, own.resource);
    needs_more_time = exceeds(cheapest.time - origin, own.time - origin);
}

Gain::Gain(const Front& fewer, const Front& more)
    : budget(std::max(fewer.points.front().resource, more.points.front().resource)),
      time_before(time_at(fewer.points, budget)),
      time_after(time_at(more.points, budget)),
      saves_time(time_after < time_before - optimal_gap * std::abs(time_before)),
      is_out_of_reach(lower_line(fewer).back().time > time_after) {
    if (fewer.points.back().time <= time_after)
        resource_instead = resource_at(fewer.points, time_after);
}

}  // namespace ingot::study
