#pragma once

#include "methods/priced_sets/window.hpp"

namespace ingot::priced_sets {

/// The prices of time for one step on a window, whose guess moves on to them. `priced` is the shop
/// at that price of resource. Empty if there is no room for them.
std::optional<job_sets::TimePrices> find_prices(Window& window, const Shop& priced, double price,
                                                bool for_pass, const Setting& setting);

}  // namespace ingot::priced_sets
