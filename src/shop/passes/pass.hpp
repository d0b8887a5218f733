#pragma once

#include "curve/frontier.hpp"
#include "shop/passes/completion.hpp"
#include "shop/passes/state_graph.hpp"
#include "shop/prices/time_prices.hpp"

namespace ingot::shop {

struct PassResult {
    /// Tagged by their orders.
    Frontier plans;
    std::vector<Order> orders;
    /// A bound on what was dropped: any plan that keeps the time windows, and that none of `plans`
    /// matches, has at least this value of resource + ceiling(time).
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
    /// If it is set, it is a second bound by which plans are dropped.
    const Completion* completion = nullptr;
};

/// A *pass* is a beam search over sets of first tasks. It drops the plans whose Lagrangian bound is
/// at least `threshold`, and keeps the `width` cheapest states of each size. If the beam never
/// overflows, that is an exact dynamic program. If the limits stop it, the result has a valid
/// level, but no plans.
PassResult run_pass(const Shop& shop, std::span<const TimeWindow> windows, const TimePrices& prices,
                    PassScope scope, Rules rules, Limits& limits);

}  // namespace ingot::shop
