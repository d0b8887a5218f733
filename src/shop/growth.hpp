#pragma once

#include "shop/prices/time_prices.hpp"

// How much work a step may do. It grows with the number of passes that have run on the same part.

namespace ingot::shop {

/// A pass needs one machine.
inline bool has_passes(const Shop& shop) { return shop.lanes() == 1; }

/// The width of the beam, in states, after that many earlier passes. It is 0 if even one state
/// would take too long.
std::size_t width_of(int passes, const Shop& shop, Rules rules);

/// Whether a search of all plans that takes that many steps is worth trying after that many passes.
bool is_affordable(double steps, int passes, Rules rules);

/// The factor by which the next beam can be widened, because this pass had few tasks to try in each
/// state.
double widening_after(std::size_t steps, std::size_t width, const Shop& shop);

/// How long to ascend the Lagrangian dual, and how smoothly. New prices start with more smoothing.
PriceEffort effort_after(int passes, bool is_new, Rules rules);

}  // namespace ingot::shop
