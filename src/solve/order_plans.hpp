#pragma once

#include <optional>

#include "ingot/options.hpp"
#include "ingot/plan.hpp"
#include "methods/fixed_order/order_front.hpp"

namespace ingot {

/// The budgets that differ from `budget` only by its last bits, and by a share `shift` of what it
/// leaves after the minimums.
Range budgets_near(double budget, double shift, const Units& units);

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

    /// The time of the best plan within a budget, from the order's front alone.
    [[nodiscard]] double time_at(double budget) const;

    /// How much the time changes between the budgets that `budgets_near` gives.
    [[nodiscard]] double spread(double budget, double shift) const;

    /// How far two correct computations of the time of one of this order's plans can differ.
    [[nodiscard]] double rounding(const Plan& plan) const;

private:
    /// The plan at a vertex of the order's front, with `amount` for the job that is filled next.
    [[nodiscard]] Plan beyond(std::size_t vertex, std::optional<double> amount) const;
    [[nodiscard]] Plan spending(double resource) const;

    const Problem& problem_;
    const Instance& instance_;
    Order order_;
    OrderFront front_;
};

}  // namespace ingot
