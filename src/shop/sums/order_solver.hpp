#pragma once

#include <functional>
#include <memory>

#include "curve/polyline.hpp"
#include "shop/sums/holds.hpp"

// Under a sum, a point's time is the sum of the tasks' costs. A *price* is the time that one
// unit of resource is worth, and a plan's *value* is time + price * resource. At an infinite price,
// the value is the resource alone.

namespace ingot::shop {

/// A plan that keeps every limit.
struct Solution {
    std::shared_ptr<const Order> order;
    /// By task.
    std::vector<double> shares;
    /// Whether each task ran hot or cold.
    Phases phases;
    /// From running it forward.
    Point point;

    /// A route is an order and its phases. No mixture of two plans of one route is worse than their
    /// chord.
    [[nodiscard]] bool has_route_of(const Solution& other) const {
        return phases == other.phases && *order == *other.order;
    }
};
using SolutionPtr = std::shared_ptr<const Solution>;

inline double value_at(Point point, double price) {
    return std::isinf(price) ? point.resource : point.time + price * point.resource;
}

/// The price at which two points are worth the same, but not below 0, and not so high that a value
/// could overflow. `left` has less resource.
double price_between(Point left, Point right, const Shop& shop);

/// Finds the plan of least value for a given order and price.
class OrderSolver {
public:
    explicit OrderSolver(const Shop& shop) : shop_(shop), priced_(shop) {}

    /// The shop with its resource scaled by a price, so that its frontiers hold values. It applies
    /// the holds on phases, but not those on ends. It is valid until the next call.
    const Shop& priced(double price, const Holds& holds);

    struct Best {
        /// Null if there is none, or if rounding has made it late.
        SolutionPtr plan;
        /// Infinite if the order cannot keep the deadlines, or if `stop` has returned true.
        double value = HUGE_VAL;
    };

    Best best(std::shared_ptr<const Order> order, double price, const Holds& holds,
              const std::function<bool()>& stop) {
        return best_with(std::move(order), price, holds, std::numeric_limits<std::size_t>::max(),
                         stop);
    }

    /// As `best` for up to some hundred tasks. In a larger shop it is quick, and its plan may not
    /// be the best.
    SolutionPtr good(std::shared_ptr<const Order> order, double price, const Holds& holds) {
        return best_with(std::move(order), price, holds, quick_segments(), {}).plan;
    }

    /// The plan with those shares, as it is. Null if it misses a deadline.
    [[nodiscard]] SolutionPtr plan_of(Order order, std::vector<double> shares) const;

    /// When the machine is free after each position, up to any that is late.
    [[nodiscard]] std::vector<double> ends_of(Solution plan, const Holds& holds) const;

    /// The most segments that `good` keeps at a position.
    [[nodiscard]] std::size_t quick_segments() const;

    [[nodiscard]] const Shop& shop() const { return shop_; }
    /// The number of tasks that it has run.
    [[nodiscard]] std::size_t steps() const { return steps_; }

private:
    Best best_with(std::shared_ptr<const Order> order, double price, const Holds& holds,
                   std::size_t most_segments, const std::function<bool()>& stop);
    /// Fills in the phases and the point. False if the plan misses a deadline.
    bool run(Solution& solution, const Holds& holds, std::vector<double>* ends = nullptr) const;

    const Shop& shop_;
    Shop priced_;
    std::size_t steps_ = 0;
};

}  // namespace ingot::shop
