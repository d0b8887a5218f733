#include "methods/plant/path_steps.hpp"

#include <algorithm>

#include "methods/plant/tuning.hpp"

namespace ingot::shop::plant {

double price_at(const ProofTerms& terms, PolylineView hull, double budget) {
    if (terms.asks(Question::Kind::price)) return terms.request.question->value;
    const double width = (hull.back().resource - hull.front().resource) / 50;
    if (!(width > 0)) return 0;
    const double low = std::max(hull.front().resource, budget - width);
    const double high = std::max(low, budget) + width;
    return std::min(tol::largest_price, (time_at(hull, low) - time_at(hull, high)) / (high - low));
}

std::vector<double> budgets_to_bound(const FrontSoFar& front, Range open) {
    const auto& [plant, terms, best, times, hull, bound] = front;
    if (terms.asks(Question::Kind::price))
        return {cheapest_vertex(hull, price_at(terms, hull, 0)).resource};
    if (terms.request.question) {
        return {std::max(hull.front().resource,
                         terms.asks(Question::Kind::deadline) ? open.high : open.low)};
    }
    constexpr int samples = 32;
    const double low = std::clamp(hull.front().resource, open.low, open.high);
    const double high = std::clamp(hull.back().resource, low, open.high);
    std::vector<std::pair<double, double>> gaps;
    for (int k = 0; k <= samples; ++k) {
        const double budget = k == samples ? high : low + (high - low) * k / samples;
        // Under a sum, paths bound only the hull.
        const double time = time_at(plant.is_sum ? hull : times, budget);
        gaps.emplace_back(gap_between(time, time_at(bound, budget), terms.scale), budget);
    }
    std::ranges::sort(gaps, std::greater{});
    std::vector<double> budgets;
    for (const auto& [gap, budget] : gaps) {
        const auto is_near = [&, own = budget](double other) {
            return std::abs(other - own) <= (high - low) / 4;
        };
        if (budgets.size() < tuning::bounds_per_round && gap > front.terms.gap &&
            std::ranges::none_of(budgets, is_near))
            budgets.push_back(budget);
    }
    return budgets;
}

Polyline raise_bound(const FrontSoFar& front, PathGuess& guess, double steps, Limits& limits) {
    const auto last_end_at = [&](double resource) {
        Route route = route_of(front.best.draft_at(resource), front.plant);
        return run_route(route, front.plant).last_end;
    };
    const double price = price_at(front.terms, front.hull, guess.budget);
    const PathTarget target{
        time_at(front.times, std::max(guess.budget, front.hull.front().resource)),
        last_end_at(guess.budget),
        time_at(front.bound, guess.budget),
        price,
        value_at(cheapest_vertex(front.hull, price), price),
        last_end_at(0)};
    if (target.bound >= target.time) return {};
    return bound_by_paths(front.plant, guess, target, steps, front.terms, limits);
}

PathGuess PathGuesses::nearest_to(double budget) const {
    const auto distance = [&](const PathGuess& guess) { return std::abs(guess.budget - budget); };
    PathGuess guess = guesses_.empty() ? PathGuess{} : std::ranges::min(guesses_, {}, distance);
    guess.budget = budget;
    return guess;
}

void PathGuesses::keep(const PathGuess& guess, double span) {
    std::erase_if(guesses_, [&](const PathGuess& old) {
        return std::abs(old.budget - guess.budget) <= span / 64;
    });
    if (!guess.multipliers.empty()) guesses_.push_back(guess);
}

}  // namespace ingot::shop::plant
