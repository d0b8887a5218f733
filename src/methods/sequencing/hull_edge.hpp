#pragma once

#include <vector>

#include "methods/sequencing/local_search.hpp"
#include "search/incumbent.hpp"

namespace ingot::sequencing {

/// The edge of the plans' convex hull over one budget, above which no price can bound.
///
/// The relaxation may leave jobs out or repeat them, which multiplies the part of a time that comes
/// from deterioration. So it mixes nearly the logarithms of times, and the hull is taken over
/// those.
struct HullEdge {
    double price = 0;
    /// The time and the least time + price * resource on the edge, as that relaxation sees them.
    double time = 0;
    double value = 0;
    /// The plans at its ends, of which `left` uses less resource. They can be the same.
    Sequence left;
    Sequence right;
    /// How far along the edge the budget is.
    double share = 0;
    /// This share of `time` is added to every time before its logarithm is taken.
    double cushion = 1;

    [[nodiscard]] const Sequence& nearer() const { return share < 0.5 ? left : right; }
    /// Below `value` if the plan is below the edge.
    [[nodiscard]] double value_of(const Sequence& plan) const;
    /// The edge's slope, as a price for plans near this one.
    [[nodiscard]] double price_near(const Sequence& plan) const;
};

/// The edge of the hull of the orders' fronts over the middle of a range of budgets. The price is
/// the hull's slope across the whole range. Only the orders nearest to it on the hull are kept.
HullEdge hull_edge(const Instance& instance, std::vector<IncumbentPtr>& orders, double from,
                   double to);

}  // namespace ingot::sequencing
