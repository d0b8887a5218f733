#pragma once

#include "shop/search.hpp"

namespace ingot::shop {

/// What annealing minimises: time + price * resource. If the shop has weights, the time is the sum
/// of the tasks' costs.
struct AnnealingObjective {
    double price = 0;
    /// Each unit of resource beyond the budget costs this much more.
    double budget = 0;
    double surcharge = 0;
    /// Scales the temperatures.
    double heat = 1;
    /// With several machines, ends that differ by less than this share of what the mean task takes
    /// count as nearly equal.
    double smoothing = 0.1;

    [[nodiscard]] bool counts_resource() const { return price + surcharge > 0; }
    [[nodiscard]] double cost_of(double resource) const {
        return price * resource + surcharge * std::max(0.0, resource - budget);
    }
};

/// Simulated annealing, a primal heuristic: it finds plans, and never changes a bound. The start
/// and each plan on the way keep every limit. It returns the best plan seen, which depends only on
/// the arguments unless the limits stop it.
Draft anneal(const Shop& shop, Draft start, AnnealingObjective objective, std::size_t steps,
             std::uint64_t seed, Limits& limits);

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
