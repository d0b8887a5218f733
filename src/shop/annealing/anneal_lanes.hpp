#pragma once

#include "shop/annealing/anneal.hpp"

namespace ingot::shop {

/// `anneal` for several machines. It moves and swaps tasks between lanes at about one time. For the
/// makespan it takes a smooth maximum of the lanes' ends, since resource can even out small
/// differences.
Draft anneal_lanes(const Shop& shop, Draft start, AnnealingObjective objective, std::size_t steps,
                   std::uint64_t seed, Limits& limits);

/// Searches for an order that keeps the deadlines, by annealing their total tardiness with all of
/// the resource.
Order anneal_to_deadlines(const Shop& shop, Order order, std::size_t steps, std::uint64_t seed,
                          Limits& limits);

}  // namespace ingot::shop
