#pragma once

#include <vector>

#include "shop/sums/proof_terms.hpp"

// Where on a front a Lagrangian bound should be raised next, and at which price.

namespace ingot::shop {

/// What is known at the start of a round.
struct FrontSoFar {
    /// The best plans' time at each budget, and its lower convex hull.
    PolylineView times;
    PolylineView hull;
    PolylineView bound;
    /// The budgets whose gap is not yet narrow enough.
    Range open;
};

/// The least time + price * resource on a hull.
inline double least_value(PolylineView hull, double price) {
    return value_at(cheapest_vertex(hull, price), price);
}

/// Even the best bound at a price touches the hull at only one budget. This is the one of `prices`
/// that loses least at another budget, if that is at most the share `most_loss` of the gap there.
std::optional<std::size_t> price_that_suits(std::span<const double> prices, double budget,
                                            double most_loss, const FrontSoFar& front);

/// The price that is asked for, or else the slope of a hull about a budget.
double price_at(const ProofTerms& terms, PolylineView hull, double budget);

struct BudgetGap {
    double gap = 0;
    double budget = 0;
    /// The part of it that lies below the hull, which is all that a bound at one price can close.
    double below_hull = 0;
};

/// The gap between the plans and the bound, at budgets all over a range, with the widest
/// first. A question has only one budget.
std::vector<BudgetGap> widest_gaps(const ProofTerms& terms, const FrontSoFar& front);

}  // namespace ingot::shop
