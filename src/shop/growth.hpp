#pragma once

#include "shop/prices/time_prices.hpp"

// How the work of a step grows with the passes that went before it.

namespace ingot::shop {

/// A pass needs one machine.
inline bool has_passes(const Shop& shop) { return shop.lanes() == 1; }

/// The most states of one size that a pass keeps after that many others. If it is 0, none is
/// affordable yet.
std::size_t width_of(int passes, const Shop& shop, Rules rules);

/// Whether a search of all plans that takes that many steps is worth trying after that many passes.
bool is_affordable(double steps, int passes, Rules rules);

/// How much wider than that the next pass can be, if states have as few tasks to try as in this
/// one.
double widening_after(std::size_t steps, std::size_t width, const Shop& shop);

/// The smoothings and the calls. New prices start from a wider smoothing.
PriceEffort effort_after(int passes, bool is_new, Rules rules);

}  // namespace ingot::shop
