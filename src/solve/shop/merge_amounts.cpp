#include "solve/shop/merge_amounts.hpp"

#include <algorithm>

#include "ingot/error.hpp"
#include "model/criteria.hpp"
#include "shop/first_plans.hpp"
#include "shop/plant.hpp"
#include "shop/sums/proof_terms.hpp"
#include "solve/shop/shop_front.hpp"
#include "solve/shop/steady_plans.hpp"
#include "solve/verdicts.hpp"

namespace ingot {
namespace {

/// The time just before a budget, which differs from that at it only at a jump.
double time_before(PolylineView line, double budget) {
    const auto vertex = std::ranges::lower_bound(line, budget, {}, &Point::resource);
    return vertex != line.end() && vertex->resource == budget ? vertex->time
                                                              : time_at(line, budget);
}

/// A segment for each stage, with the stage as its note.
Frontier plans_of(const Front& front, std::uint32_t tag, const ShopUnits& units) {
    Frontier plans;
    const auto& stages = front.plans.stages;
    for (auto k = static_cast<std::uint32_t>(stages.size()); k-- > 0;) {
        const bool is_last = k + 1 == stages.size();
        if (!is_last && stages[k + 1].from <= stages[k].from) continue;
        const Point slow{stages[k].from, time_at(front.points, stages[k].from)};
        Point fast = slow;
        if (!is_last && stages[k + 1].joined)
            fast = {stages[k + 1].from, time_before(front.points, stages[k + 1].from)};
        push(plans, {units.from_user(fast), units.from_user(slow), tag, k});
    }
    return plans;
}

/// The front falls, so a bound holds to the left of its range. It says nothing to the right.
Polyline bound_of(const Front& front, const ShopUnits& units, double never) {
    const PolylineView line = lower_line(front);
    const double share = front.lower_bound.empty() ? 1 - front.proof.gap : 1;
    const Range range = front.range.value_or(units.budgets());
    Polyline bound;
    // A jump holds from its own budget on, so its cliff lies just before that.
    const auto add = [&](Point point) {
        point = units.from_user(point);
        point = {point.resource * (1 - tol::same_vertex), share * point.time};
        append(bound, point, Side::below);
    };
    const double first = units.from_user(line.front()).resource;
    // A front that has ruled out all cheaper plans has a range from the least resource.
    if (range.low <= units.least && first > 0)
        bound = {{0, never}, {first * (1 - tol::same_vertex), never}};
    if (line.front().resource < range.low) add({range.low, time_at(line, range.low)});
    for (const Point& point : line) {
        if (point.resource >= range.low) add(point);
    }
    if (range.high + units.budget_rounding(range.high) < units.budgets().high) {
        const double end =
            std::max(bound.back().resource, (range.high - units.least) * (1 + tol::same_resource));
        append(bound, {end, bound.back().time}, Side::below);
        append(bound, {end, 0}, Side::below);
    }
    return bound;
}

std::array<AmountPlan, 2> plans_at(AmountReader& reader, const Segment& segment,
                                   const ShopUnits& units) {
    return {reader.plan_at(segment.note, units.to_user(segment.slow).resource),
            reader.plan_at(segment.note, units.to_user(segment.fast).resource)};
}

/// Where the front lies, and a bound that needs no search.
std::pair<shop::Extent, Polyline> extent_and_bound(const Problem& problem) {
    const Polyline nothing{{0, 0}};
    if (uses_plant(problem)) return {shop::Plant(problem).extent_of_front(), nothing};
    const shop::Shop shop = shop::shop_of(problem);
    if (counts_every_end(problem.criterion)) return {extent_of_costs(shop), nothing};
    const auto windows = time_windows(shop, shop.horizon, {});
    return {{shop.span, shop.horizon}, windows ? first_bound(shop, *windows) : nothing};
}

Front best_of(std::span<const Front> fronts, std::optional<Range> range) {
    const Problem& problem = fronts.front().problem;
    const ShopUnits units(problem);
    std::vector<AmountReader> readers;
    const auto [extent, first_bound] = extent_and_bound(problem);
    ShopBounds bounds{.bound = first_bound, .horizon = extent.horizon};
    FrontierMerger merger;
    for (const Front& front : fronts) {
        merger.merge_into(bounds.plans,
                          plans_of(front, static_cast<std::uint32_t>(readers.size()), units));
        bounds.bound = higher_of(bounds.bound, bound_of(front, units, extent.never()), Side::below);
        readers.emplace_back(front);
    }
    if (bounds.plans.empty()) throw InputError("the front has no plans");
    bounds.plans_of = [&](const Segment& segment) {
        return plans_at(readers[segment.tag], segment, units);
    };
    return shop_front(problem, std::move(bounds), range, true);
}

}  // namespace

Front merge_amounts(std::span<const Front> fronts) {
    if (!std::ranges::all_of(fronts, has_amounts))
        throw InputError("the fronts store their plans in different ways");
    return best_of(fronts, std::nullopt);
}

void restate_if_unsteady(Front& front) {
    const ShopUnits units(front.problem);
    PlanSteadier steadier(front.problem, units);
    AmountReader reader(front);
    const auto holds = [&](const Segment& segment) {
        auto [slow, fast] = plans_at(reader, segment, units);
        return steadier.holds({segment.slow, segment.fast, std::move(slow), std::move(fast)});
    };
    const Frontier plans = plans_of(front, 0, units);
    if (std::all_of(plans.rbegin(), plans.rend(), holds)) return;

    Front restated = best_of({&front, 1}, front.range);
    front.proof.status = restated.proof.status;
    front.proof.gap = restated.proof.gap;
    restated.proof = std::move(front.proof);
    restated.restated = true;
    front = std::move(restated);
}

}  // namespace ingot
