#include "report/claims.hpp"

#include <fmt/format.h>

#include "model/criteria.hpp"
#include "numeric/tolerances.hpp"
#include "report/phrases.hpp"
#include "solve/verdicts.hpp"

namespace ingot::report {
namespace {

/// Such as "12% of its time", or "12% of its time above 480 min" if times do not count from 0.
std::string share_text(double share, double origin, const Labels& labels) {
    return fmt::format("{} of its time{}", gap_text(share),
                       origin == 0 ? "" : " above " + amount_text(origin, labels.time_unit));
}

std::string_view plans_of(const Problem& problem) {
    return problem.keep_order ? "plan in this order" : "plan";
}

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

std::string short_claim(const Front& front) {
    if (front.proof.status == Status::optimal) return "optimal";
    const double share = widest_shortfall(front).share;
    return share > optimal_gap ? "best found, within " + gap_text(share) : "best found";
}

std::string claim_text(const Front& front, const Labels& labels) {
    const std::string_view plan = plans_of(front.problem);
    if (front.proof.status == Status::optimal) return fmt::format("no {} beats this front.", plan);
    const auto [widest, bound, share] = widest_shortfall(front);
    if (share <= optimal_gap)
        return fmt::format("these are the best plans found. No {} is faster at their budgets.",
                           plan);
    return fmt::format(
        "these are the best plans found. No {} beats one of them by more than {}. That is at "
        "resource {}, where ours takes {} and none takes less than {}.",
        plan, share_text(share, time_origin(front.problem), labels),
        amount_text(widest.resource, labels.resource_unit),
        amount_text(widest.time, labels.time_unit),
        with_unit_after(bound_text(bound), labels.time_unit));
}

std::string time_bound_text(const Plan& plan, std::string_view plans, const Labels& labels,
                            std::string_view name) {
    const double origin = time_origin(plan);
    const double bound = plan.bound.value_or(origin);
    return fmt::format("{} takes less than {}, so none beats {} by more than {}", plans,
                       with_unit_after(bound_text(bound), labels.time_unit), name,
                       share_text(gap_between(plan.time - origin, bound - origin), origin, labels));
}

std::string claim_text(const Problem& problem, const Plan& plan, const Labels& labels,
                       std::string_view within) {
    const std::string_view other = plans_of(problem);
    const bool optimal = plan.proof.status == Status::optimal;
    // A plan that an earlier release pickled has a proof, but no bounds.
    const bool is_fastest = plan.bound ? *plan.bound == plan.time : optimal;
    const bool is_cheapest = plan.resource_bound ? *plan.resource_bound == plan.resource : optimal;
    if (optimal && is_fastest && is_cheapest) return fmt::format("no {} beats this one.", other);

    std::string text = optimal ? "no " : "this is the best plan found. No ";
    const std::string rivals = fmt::format("{} {}", other, within);
    text += is_fastest ? rivals + " is faster." : time_bound_text(plan, rivals, labels) + ".";
    if (is_cheapest) return text + " None that is as fast uses less.";
    const double least = plan.resource_bound.value_or(0);
    return text + " A cheaper plan may be as fast" +
           (least > 0 ? ", but not with less than " +
                            with_unit_after(bound_text(least), labels.resource_unit) + "."
                      : ".");
}

}  // namespace ingot::report
