#pragma once

#include "methods/job_sets/anneal.hpp"

namespace ingot::job_sets {

/// `anneal` for several machines. It moves and swaps tasks between lanes at about one time. For the
/// makespan it takes a smooth maximum of the lanes' ends, since resource can even out small
/// differences.
Draft anneal_lanes(const Shop& shop, Draft start, Aim aim, std::size_t steps, std::uint64_t seed,
                   Limits& limits);

/// Anneals how late an order's tasks are for their deadlines, with all of the resource.
Order anneal_to_deadlines(const Shop& shop, Order order, std::size_t steps, std::uint64_t seed,
                          Limits& limits);

}  // namespace ingot::job_sets
