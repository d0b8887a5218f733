#pragma once

#include <vector>

#include "shop/sums/proof_terms.hpp"

// Where on a front a Lagrangian bound should be raised next, and at which price.

namespace ingot::shop {

/// The price that is asked for, or else the slope of a hull about a budget.
double price_at(const ProofTerms& terms, PolylineView hull, double budget);

struct BudgetGap {
    double gap = 0;
    double budget = 0;
};

/// The gap between the plans' `times` and the bound, at budgets all over a range, with the widest
/// first. A question has only one budget. `hull` is that of the plans.
std::vector<BudgetGap> widest_gaps(const ProofTerms& terms, PolylineView times, PolylineView hull,
                                   PolylineView bound, Range open);

}  // namespace ingot::shop
