#pragma once

#include "shop/prices/time_prices.hpp"

namespace ingot::shop::priced_sets {

/// First multipliers for the Lagrangian ascent: a grid that follows a good plan's ends, and in each
/// cell what a delay would cost that plan. `shares` are by task.
PriceGuess first_prices(const Shop& shop, const Order& order, std::span<const double> shares,
                        Index cells);

}  // namespace ingot::shop::priced_sets
