#pragma once

#include "ingot/options.hpp"
#include "shop/shop.hpp"
#include "shop/tuning.hpp"

namespace ingot::shop {

/// A task with a cap takes the shorter of two linear durations.
enum class Phase : std::uint8_t { either, hot, cold };
/// By task; empty if no task is held.
using Phases = std::vector<Phase>;

/// The restrictions that define a branch. They make no plan faster, and leave unchanged any plan
/// that obeys them.
struct Holds {
    Phases phases;
    /// For each position on one machine; empty if none is held. The task there must end by `high`,
    /// and the machine counts as busy until `low`.
    std::vector<Range> ends;

    [[nodiscard]] ShopTask in_phase(const Shop& shop, Index task) const;
    [[nodiscard]] ShopTask at(Index position, ShopTask task, double changeover) const;
};

/// The same shop, in which no task may end so late that a sum of costs could overflow.
Shop with_finite_costs(Shop shop);

}  // namespace ingot::shop
