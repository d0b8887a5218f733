#include "report/claims.hpp"

#include <fmt/format.h>

#include "curve/polyline.hpp"
#include "ingot/solve.hpp"
#include "model/criteria.hpp"
#include "report/phrases.hpp"

namespace ingot::report {
namespace {

/// Such as "12% of its time", or "12% of its time above 480 min" if times do not count from 0.
std::string share_text(double share, double origin, const Labels& labels) {
    return fmt::format("{} of its {}{}", gap_text(share), labels.time_is_money ? "penalty" : "time",
                       origin == 0 ? "" : " above " + measure_text(origin, labels));
}

std::string_view plans_of(const Problem& problem) {
    return problem.keep_order ? "plan in this order" : "plan";
}

}  // namespace

std::string short_claim(const Front& front) {
    if (front.proof.status == Status::optimal) return "optimal";
    const double share = study::widest_shortfall(front).share;
    return share > optimal_gap && share < 1 ? "best found, within " + gap_text(share)
                                            : "best found";
}

std::string claim_text(const Front& front, const Labels& labels) {
    const std::string_view plan = plans_of(front.problem);
    if (front.proof.status == Status::optimal) return fmt::format("no {} beats this front.", plan);
    const auto [widest, bound, share] = study::widest_shortfall(front);
    if (share <= optimal_gap)
        return fmt::format("these are the best plans found. No {} is faster at their budgets.",
                           plan);
    if (share >= 1)
        return fmt::format(
            "these are the best plans found. At resource {}, ours takes {}, and no "
            "limit is proved yet on how much better a plan could be.",
            amount_text(widest.resource, labels.resource_unit), measure_text(widest.time, labels));
    return fmt::format(
        "these are the best plans found. No {} beats one of them by more than {}. That is at "
        "resource {}, where ours takes {} and none takes less than {}.",
        plan, share_text(share, time_origin(front.problem), labels),
        amount_text(widest.resource, labels.resource_unit), measure_text(widest.time, labels),
        with_unit_after(bound_text(bound), unit_of_time(labels)));
}

std::string time_bound_text(const Plan& plan, std::string_view plans, const Labels& labels,
                            std::string_view name) {
    const double origin = time_origin(plan);
    const double bound = plan.bound.value_or(origin);
    if (bound <= origin)
        return fmt::format("limit is proved yet on how far a {} could beat {}", plans, name);
    return fmt::format("{} takes less than {}, so none beats {} by more than {}", plans,
                       with_unit_after(bound_text(bound), unit_of_time(labels)), name,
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

    const auto beats_it = [&](const std::optional<PassedOver>& rival) {
        return rival && (rival->time < plan.time || rival->resource < plan.resource);
    };
    const bool is_best_found = !beats_it(plan.unrestrained) && !beats_it(plan.unrounded);
    std::string text = optimal || !is_best_found ? "no " : "this is the best plan found. No ";
    const std::string rivals = fmt::format("{} {}", other, within);
    text += is_fastest ? rivals + " is faster." : time_bound_text(plan, rivals, labels) + ".";
    if (is_cheapest) return text + " None that is as fast uses less.";
    const double least = plan.resource_bound.value_or(0);
    return text + " A cheaper plan may be as fast" +
           (least > 0 ? ", but not with less than " +
                            with_unit_after(bound_text(least), labels.resource_unit) + "."
                      : ".");
}

std::string least_cost_text(const Front& front, const Labels& labels) {
    const Point least = least_cost_of(front, *labels.prices);
    const bool is_proved = front.proof.status == Status::optimal && !front.range;
    return fmt::format("the least total cost{} is {}, with {}", is_proved ? "" : " found",
                       money_text(labels.prices->cost_of(least), labels),
                       resource_text(least.resource, labels));
}

std::string on_time_name(const study::OnTime& on_time) {
    return on_time.some_uncounted ? "No job that counts is late" : "No job is late";
}

std::string on_time_sentences(const Front& front, const study::OnTime& on_time,
                              const Labels& labels) {
    const auto& [found, possible, proved, some_uncounted] = on_time;
    const std::string_view job = some_uncounted ? "job of weight above 0" : "job";
    if (!possible) return fmt::format("Some {} is late in every plan, whatever the budget.", job);
    const std::string limit = *possible > resource_range(front.problem).low
                                  ? ", but not with less than " +
                                        with_unit_after(bound_text(*possible), labels.resource_unit)
                                  : "";
    if (!found)
        return fmt::format("No plan found has every {} on time. One may exist{}.", job, limit);
    const std::string enough = with_unit_after(budget_text(*found), labels.resource_unit);
    if (proved) return fmt::format("The least resource at which no {} is late is {}.", job, enough);
    return fmt::format("No {} is late with resource {}. A cheaper such plan may exist{}.", job,
                       enough, limit);
}

}  // namespace ingot::report
