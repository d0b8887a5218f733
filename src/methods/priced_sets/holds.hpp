#pragma once

#include "ingot/options.hpp"
#include "methods/job_sets/shop.hpp"

namespace ingot::priced_sets {

using job_sets::Shop;
using job_sets::ShopTask;

/// A task with a cap takes the shorter of two linear durations.
enum class Mode : std::uint8_t { either, hot, cold };
/// By task; empty if no task is held.
using Modes = std::vector<Mode>;

/// Choices that a search has made. None makes a plan faster, and a plan that agrees with them stays
/// as it is.
struct Holds {
    Modes modes;
    /// By position, on one machine; empty if none is held. Its task must end by `high`, and the
    /// machine is not free before `low`.
    std::vector<Range> ends;

    [[nodiscard]] ShopTask in_mode(const Shop& shop, Index task) const;
    [[nodiscard]] ShopTask at(Index position, ShopTask task, double changeover) const;
};

/// The same shop, in which no task may end so late that a sum of costs could overflow.
Shop with_finite_costs(Shop shop);

}  // namespace ingot::priced_sets
