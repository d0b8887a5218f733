#pragma once

#include "methods/job_sets/time_prices.hpp"

namespace ingot::priced_sets {

/// A grid that follows a good plan, and on it what a delay would cost that plan. `shares` are by
/// task.
job_sets::PriceGuess first_prices(const job_sets::Shop& shop, const Order& order,
                                  std::span<const double> shares, Index cells);

}  // namespace ingot::priced_sets
