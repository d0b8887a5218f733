#pragma once

#include "curve/frontier.hpp"
#include "shop/passes/state_graph.hpp"
#include "shop/prices/time_prices.hpp"

namespace ingot::shop {

struct PassResult {
    /// Tagged by their orders.
    Frontier plans;
    std::vector<Order> orders;
    /// Every plan that keeps the time windows, and that none of those matches, has at least this
    /// resource + ceiling(time).
    double level = 0;
    /// Whether a wider pass would find no more.
    bool complete = false;
    /// About the number of times that it ran a task after a state.
    std::size_t steps = 0;
    /// If it was asked for and the pass is complete: an order for every plan that is priced below
    /// the threshold.
    StateGraph graph;
};

struct PassScope {
    double threshold = 0;
    std::size_t width = 0;
    bool with_graph = false;
};

/// The dynamic program over sets of tasks. It follows only the plans that are priced below
/// `threshold`, and of each size only the `width` cheapest states. The result is valid, though it
/// has no plans, if the limits stop it.
PassResult run_pass(const Shop& shop, std::span<const TimeWindow> windows, const TimePrices& prices,
                    PassScope scope, Rules rules, Limits& limits);

}  // namespace ingot::shop
