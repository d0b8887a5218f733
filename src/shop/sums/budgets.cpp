#include "shop/sums/budgets.hpp"

#include <algorithm>

namespace ingot::shop {

double price_at(const ProofTerms& terms, PolylineView hull, double budget) {
    if (terms.asks(Question::Kind::price)) return terms.request.question->value;
    const double width = (hull.back().resource - hull.front().resource) / 50;
    if (!(width > 0)) return 0;
    const double low = std::max(hull.front().resource, budget - width);
    const double high = std::max(low, budget) + width;
    return std::min(tol::largest_price, (time_at(hull, low) - time_at(hull, high)) / (high - low));
}

std::vector<BudgetGap> widest_gaps(const ProofTerms& terms, PolylineView times, PolylineView hull,
                                   PolylineView bound, Range open) {
    const double low = std::clamp(hull.front().resource, open.low, open.high);
    const double high = std::clamp(hull.back().resource, low, open.high);
    const double scale = terms.request.gap_is_of_first_time && !terms.request.question
                             ? time_at(hull, 0)
                             : terms.scale;
    const auto gap_at = [&](double budget) {
        return BudgetGap{gap_between(time_at(times, budget), time_at(bound, budget), scale), budget};
    };
    if (terms.asks(Question::Kind::price))
        return {gap_at(cheapest_vertex(hull, price_at(terms, hull, 0)).resource)};
    if (terms.request.question) {
        return {gap_at(std::max(hull.front().resource,
                                terms.asks(Question::Kind::deadline) ? open.high : open.low))};
    }
    constexpr int samples = 32;
    std::vector<BudgetGap> gaps;
    for (int k = 0; k <= samples; ++k)
        gaps.push_back(gap_at(std::lerp(low, high, static_cast<double>(k) / samples)));
    std::ranges::stable_sort(gaps, std::greater{}, &BudgetGap::gap);
    return gaps;
}

}  // namespace ingot::shop
