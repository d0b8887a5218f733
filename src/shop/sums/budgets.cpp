#include "shop/sums/budgets.hpp"

#include <algorithm>

namespace ingot::shop {
namespace {

// A slope is taken over this share of the hull's width to each side, and within this factor of the
// time.
constexpr double share_of_slope = 0.02;
constexpr double most_change = 1.15;
// Gaps are sampled at so many equal steps of the budget, and as many equal factors of the time.
constexpr int samples = 32;

}  // namespace

std::optional<std::size_t> price_that_suits(std::span<const double> prices, double budget,
                                            double most_loss, const FrontSoFar& front) {
    const Point point{budget, time_at(front.hull, budget)};
    const auto loss_of = [&](double price) {
        return value_at(point, price) - least_value(front.hull, price);
    };
    const auto best = std::ranges::min_element(prices, {}, loss_of);
    if (best == prices.end() ||
        loss_of(*best) > most_loss * (point.time - time_at(front.bound, budget)))
        return std::nullopt;
    return best - prices.begin();
}

double price_at(const ProofTerms& terms, PolylineView hull, double budget) {
    if (terms.asks(Question::Kind::price)) return terms.request.question->value;
    const double width = share_of_slope * (hull.back().resource - hull.front().resource);
    if (!(width > 0)) return 0;
    budget = std::max(hull.front().resource, budget);
    Range around{std::max(hull.front().resource, budget - width), budget + width};
    // Where the hull is steep, its slope changes within that width.
    const double time = time_at(hull, budget);
    const Range steep{std::max(around.low, resource_at(hull, time * most_change)),
                      std::min(around.high, resource_at(hull, time / most_change))};
    if (steep.low <= budget && steep.high > budget) around = steep;
    return std::min(tol::largest_price, (time_at(hull, around.low) - time_at(hull, around.high)) /
                                            (around.high - around.low));
}

std::vector<BudgetGap> widest_gaps(const ProofTerms& terms, const FrontSoFar& front) {
    const PolylineView hull = front.hull;
    const Range open = front.open;
    const double low = std::clamp(hull.front().resource, open.low, open.high);
    const double high = std::clamp(hull.back().resource, low, open.high);
    const double scale = terms.request.gap_is_of_first_time && !terms.request.question
                             ? time_at(hull, 0)
                             : terms.scale;
    const auto gap_at = [&](double budget) {
        const double least = time_at(front.bound, budget);
        return BudgetGap{gap_between(time_at(front.times, budget), least, scale), budget,
                         gap_between(time_at(front.hull, budget), least, scale)};
    };
    if (terms.asks(Question::Kind::price))
        return {gap_at(cheapest_vertex(hull, price_at(terms, hull, 0)).resource)};
    if (terms.request.question) {
        return {gap_at(std::max(hull.front().resource,
                                terms.asks(Question::Kind::deadline) ? open.high : open.low))};
    }
    std::vector<BudgetGap> gaps;
    for (int k = 0; k <= samples; ++k)
        gaps.push_back(gap_at(std::lerp(low, high, static_cast<double>(k) / samples)));
    const double first = time_at(hull, low);
    const double last = std::max(scale, time_at(hull, high));
    for (int k = 1; k < samples && last > 0 && first > last; ++k) {
        const double time = first * std::pow(last / first, static_cast<double>(k) / samples);
        gaps.push_back(gap_at(std::clamp(resource_at(hull, time), low, high)));
    }
    std::ranges::stable_sort(gaps, std::greater{}, &BudgetGap::gap);
    return gaps;
}

}  // namespace ingot::shop
