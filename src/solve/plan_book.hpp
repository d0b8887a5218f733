#pragma once

#include <span>

#include "ingot/front.hpp"
#include "solve/assemble.hpp"

namespace ingot {

/// The book of a front that one order of the instance's tasks serves.
PlanBook book_of_order(const Instance& instance, std::span<const Index> order);

/// The book of the intervals' incumbents, each stored as its difference from the one before.
PlanBook book_of_intervals(const Instance& instance, std::span<const Interval> intervals);

/// Goes through the stages of a book, whose jobs are the tasks of `instance` in the problem's
/// order. Throws InputError if they do not describe an order of those jobs.
class Replay {
public:
    Replay(PlanBook::Kind kind, const Instance& instance);

    /// The stage must outlive the next call.
    void enter(const PlanBook::Stage& stage);

    /// The current stage's order for a budget in the solver's units.
    [[nodiscard]] Order order(double resource) const;
    /// The current stage of a book of allocations.
    [[nodiscard]] Incumbent allocation() const;

private:
    PlanBook::Kind kind_;
    const Instance& instance_;
    Order order_;
    TaskSet full_;
    std::span<const Index> fill_;
};

/// The order for a budget in the user's units. `instance` is in the problem's order.
/// Throws InputError if the book does not describe an order of its jobs.
Order order_at(const PlanBook& book, const Instance& instance, double budget);

}  // namespace ingot
