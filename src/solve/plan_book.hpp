#pragma once

#include <span>

#include "ingot/front.hpp"
#include "solve/assemble.hpp"

namespace ingot {

/// The book of a front that one order of the instance's tasks serves.
PlanBook book_of_order(const Instance& instance, std::span<const Index> order);

/// The book of the stretches' recipes, each stored as its difference from the one before.
PlanBook book_of_stretches(const Instance& instance, std::span<const Stretch> stretches);

/// The order for a budget in the user's units. `instance` is in the problem's order.
/// Throws InputError if the book does not describe an order of its jobs.
Order order_at(const PlanBook& book, const Instance& instance, double budget);

}  // namespace ingot
