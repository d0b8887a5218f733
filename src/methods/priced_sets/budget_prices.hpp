#pragma once

#include "methods/priced_sets/budget_band.hpp"

namespace ingot::shop::priced_sets {

/// The prices of time for one step on a band, whose guess moves on to them. `priced` is the shop
/// at that price of resource. Empty if there is no room for them.
std::optional<TimePrices> find_prices(BudgetBand& band, const Shop& priced, double price,
                                      bool for_pass, const SharedState& shared);

}  // namespace ingot::shop::priced_sets
