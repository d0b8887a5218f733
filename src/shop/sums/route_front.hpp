#pragma once

#include "search/limits.hpp"
#include "shop/sums/proof_terms.hpp"

namespace ingot::shop {

/// A plan, and the price at which it is the best of its route.
struct Tangent {
    SolutionPtr plan;
    double price = 0;
};

struct RouteScope {
    /// The budgets at which the route's front is of interest.
    Range range{0, HUGE_VAL};
    /// A part of the route's front is left as a chord if refining it could gain no more than this
    /// gap.
    double precision = 0;
};

/// Offers the convex front of a plan's route. It finds the vertices price by price, first where
/// that can gain the most, and in a large shop only a few.
void add_route(Known& known, OrderSolver& solver, const Tangent& seed, RouteScope scope,
               const ProofTerms& terms, Limits& limits);

/// The same for an order's best plan at a price, if it has one.
void add_order(Known& known, OrderSolver& solver, Order order, double price, RouteScope scope,
               const ProofTerms& terms, Limits& limits);

}  // namespace ingot::shop
