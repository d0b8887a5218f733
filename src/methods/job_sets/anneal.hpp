#pragma once

#include "methods/job_sets/shop.hpp"
#include "search/limits.hpp"

namespace ingot::job_sets {

/// Simulated annealing on time + price * resource, from a plan that keeps every limit, as does each
/// plan on the way. `shares` are by task. Returns the best order seen, which depends only on the
/// arguments, unless the limits stop it.
Order anneal(const Shop& shop, Order order, std::vector<double> shares, double price,
             std::size_t steps, std::uint64_t seed, Limits& limits);

}  // namespace ingot::job_sets
