#pragma once

#include "ingot/plan.hpp"
#include "methods/fixed_order/order_front.hpp"

namespace ingot {

/// The best plans of one order, in the user's units. Each is run forward from the problem, and an
/// InternalError is thrown if it does not take the time that the order's front says.
class OrderPlans {
public:
    /// `instance` is in the problem's order.
    OrderPlans(const Problem& problem, const Instance& instance, Order order);

    [[nodiscard]] Plan within_budget(double budget) const;
    /// The fastest plan if none meets the deadline.
    [[nodiscard]] Plan within_deadline(double deadline) const;
    [[nodiscard]] Plan at_price(double price) const;

    /// How far two correct computations of a time near `time` can differ.
    [[nodiscard]] double rounding(double time) const;

private:
    [[nodiscard]] Plan spending(double resource) const;

    const Problem& problem_;
    const Instance& instance_;
    Order order_;
    OrderFront front_;
    double input_rounding_ = 0;
};

}  // namespace ingot
