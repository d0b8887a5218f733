#pragma once

#include <array>
#include <functional>

#include "shop/steps/step.hpp"

namespace ingot::shop {

/// The front of one order, or of one lane. Building it takes O(n) steps of up to O(n) segments
/// each. To find the amounts again later, it keeps only the few points at each position where the
/// rule for that task's share changes.
class OrderFrontier {
public:
    /// If some position has more than `most_segments`, the result is only a staircase of about that
    /// many plans; with weights, only its cheapest plan is then usable. The result is empty if
    /// `stop` returns true.
    OrderFrontier(const Shop& shop, Order order, std::size_t most_segments,
                  const std::function<bool()>& stop = {});
    /// The same for one machine's tasks alone.
    OrderFrontier(const Shop& shop, Lane lane, std::size_t most_segments,
                  const std::function<bool()>& stop);

    /// The number of segments with which one order takes a fraction of a second.
    static std::size_t affordable_segments(const Shop& shop);

    [[nodiscard]] const Order& order() const { return order_; }
    /// Empty if the order cannot keep the deadlines.
    [[nodiscard]] const Frontier& frontier() const { return frontier_; }
    [[nodiscard]] bool is_exact() const { return exact_; }

    /// Sets the shares of its own tasks to those of its cheapest plan. For one lane.
    void add_cheapest_shares(std::array<std::vector<double>, 2>& shares) const {
        trace({frontier_.back().slow, frontier_.back().slow}, shares);
    }

    /// Each task's share of its limit, at the slow and at the fast end of a part of one segment.
    [[nodiscard]] std::array<std::vector<double>, 2> shares_at(const Segment& part) const;

private:
    /// A run of one position's frontier on which its task's share follows one rule.
    struct Choice {
        Point fast;
        Point slow;
        /// If the share varies: the resource of the fixed plan before the task, and the task's end
        /// with all of its resource.
        Point anchor;
        Share share = Share::none;
    };

    /// A plan that is being traced back, and how far rounding may have moved its time and its
    /// resource.
    struct Trail {
        Point point;
        Point doubt;
    };

    void run_lane(std::size_t most_segments, const std::function<bool()>& stop);
    /// Fills in the shares of this lane's tasks.
    void trace(const Segment& part, std::array<std::vector<double>, 2>& shares) const;
    void record(FrontierView frontier, FrontierView ends);
    [[nodiscard]] const Choice& choice_at(std::size_t position, const Trail& trail) const;
    /// Takes the trail back over one task, to the time at which it started, and returns its share.
    double step_back(const ShopTask& task, const Choice& choice, Trail& trail) const;
    void keep_real_plans(const std::function<bool()>& stop);

    const Shop& shop_;
    Order order_;
    /// For an order with no separators.
    Index machine_ = 0;
    Frontier frontier_;
    bool exact_ = true;
    /// If the order has separators.
    std::vector<OrderFrontier> lanes_;
    std::vector<Choice> choices_;
    /// Where each position's choices begin, and where the last ones end.
    std::vector<std::size_t> firsts_{0};
};

}  // namespace ingot::shop
