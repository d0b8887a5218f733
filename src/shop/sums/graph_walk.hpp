#pragma once

#include "search/limits.hpp"
#include "search/rules.hpp"
#include "shop/steps/order_links.hpp"
#include "shop/sums/back_step.hpp"
#include "shop/sums/graphs.hpp"
#include "shop/sums/holds.hpp"

namespace ingot::shop {

/// The dynamic program on a graph of states, for a priced shop. It keeps scratch space.
class GraphWalker {
public:
    struct Best {
        /// Infinite if no order keeps the deadlines.
        double value = HUGE_VAL;
        Order order;
    };

    GraphWalker(Rules rules, Limits& limits) : rules_(rules), limits_(limits) {}

    /// Empty if the limits stop it.
    std::optional<Best> forward(const Shop& shop, const Holds& holds, const StateGraph& graph);

    /// After `forward` with the same arguments: a graph that still has every order with a plan of
    /// at most that value. Empty if the limits stop it.
    std::optional<StateGraph> backward(const Shop& shop, const Holds& holds,
                                       const StateGraph& graph, double most);

    /// The number of arcs that it has gone along.
    [[nodiscard]] std::size_t steps() const { return steps_; }

private:
    bool must_stop();

    Rules rules_;
    Limits& limits_;
    Stepper stepper_;
    BackStepper back_stepper_;
    FrontierMerger merger_;
    /// By node.
    std::vector<Frontier> before_;
    std::vector<Frontier> later_;
    std::vector<Kind> kinds_;
    std::vector<Index> positions_;
    OrderLinks links_;
    Frontier fresh_;
    std::size_t steps_ = 0;
};

}  // namespace ingot::shop
