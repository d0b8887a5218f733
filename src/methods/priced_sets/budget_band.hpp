#pragma once

#include "methods/priced_sets/shared_state.hpp"
#include "shop/prices/time_prices.hpp"

namespace ingot::shop::priced_sets {

/// A range of budgets, and the state of the search on it. It is bounded at one price by ever wider
/// passes. Once a pass is exact, branch and bound takes over, in `tree`.
struct BudgetBand {
    Range range;
    /// The number of steps that did not end in a cut.
    int passes = 0;
    /// Passes are this much wider than `width_of` says, since their states have few tasks to try.
    double widening = 1;
    PriceGuess guess;
    /// The price that the guess was made for.
    double price = 0;
    std::optional<Tree> tree;
};

/// Whether a pass takes so long that it should wait until the bands are narrow, and a grid of times
/// would be too coarse without cutoffs.
bool is_large(const Shop& shop);

/// Whether the prices of time count every changeover. If not, the beam of a pass is blind to them.
bool prices_see_changeovers(const Shop& shop);

/// The price that can prove the most within a range.
double price_for(Range range, const SharedState& shared);

/// The known plan within a range that is best at a price, as a segment of one point.
Segment best_known(Range range, double price, const SharedState& shared);

/// One step on a band that has no tree yet. It improves the prices of time, runs a pass, and
/// returns the bands that take this one's place.
std::vector<BudgetBand> refine(BudgetBand band, double gap, const SharedState& shared,
                               StepResult& findings);

}  // namespace ingot::shop::priced_sets
