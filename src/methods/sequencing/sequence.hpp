#pragma once

#include <vector>

#include "model/instance.hpp"

namespace ingot::sequencing {

/// What a task adds to time + price * resource when its own penalty is `penalty`.
inline double priced_cost(const Task& task, double penalty, double price) {
    return std::min(task.base * penalty, task.least * penalty + price * task.limit);
}

/// A plan, with the start time and the penalty of each position.
struct Sequence {
    struct Slot {
        Index task = 0;
        /// The resource given, and the base that it leaves.
        double amount = 0;
        double base = 0;
        double rate = 0;
        double surplus = 0;
        double start = 0;
        /// That of the position, which is the task's own if its weight is 1.
        double penalty = 0;

        [[nodiscard]] double own_penalty() const { return penalty + surplus; }
        /// By how much the penalty of the position before is higher.
        [[nodiscard]] double penalty_rise() const { return 1 + surplus + rate * own_penalty(); }
        [[nodiscard]] double duration() const { return base + rate * start; }
    };

    /// The order with each task compressed exactly if that pays at `price`.
    static Sequence at_price(const Instance& instance, const Order& order, double price);

    /// The order with its best use of `budget`.
    static Sequence at_budget(const Instance& instance, const Order& order, double budget);

    /// Recomputes starts, penalties, `time` and `resource` after the slots have changed.
    void update();

    /// Moves one slot to another position, shifting those between.
    void move(std::size_t from, std::size_t to);

    [[nodiscard]] Order order() const;
    [[nodiscard]] double value(double price) const { return time + price * resource; }

    std::vector<Slot> slots;
    double time = 0;
    double resource = 0;
};

void give(Sequence::Slot& slot, const Task& task, double amount);

}  // namespace ingot::sequencing
