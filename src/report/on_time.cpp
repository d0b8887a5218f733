#include "report/on_time.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/criteria.hpp"
#include "report/phrases.hpp"
#include "solve/shop/shop_units.hpp"
#include "solve/verdicts.hpp"

namespace ingot::report {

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

std::string on_time_name(const OnTime& on_time) {
    return on_time.some_uncounted ? "No job that counts is late" : "No job is late";
}

std::string on_time_sentences(const Front& front, const OnTime& on_time, const Labels& labels) {
    const auto& [found, possible, proved, some_uncounted] = on_time;
    const std::string_view job = some_uncounted ? "job of weight above 0" : "job";
    if (!possible) return fmt::format("Some {} is late in every plan, whatever the budget.", job);
    const std::string limit = *possible > ShopUnits(front.problem).least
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
