#include "methods/sequencing/sequence.hpp"

#include <algorithm>

#include "methods/fixed_order/order_front.hpp"

namespace ingot::sequencing {
namespace {

Sequence without_resource(const Instance& instance, const Order& order) {
    Sequence sequence;
    sequence.slots.reserve(order.size());
    for (const Index j : order) {
        const Task& task = instance.tasks[j];
        sequence.slots.push_back(
            {.task = j, .base = task.base, .rate = task.rate, .surplus = instance.surplus(j)});
    }
    sequence.update();
    return sequence;
}

}  // namespace

void give(Sequence::Slot& slot, const Task& task, double amount) {
    slot.amount = amount;
    slot.base = amount > 0 ? task.base_with(amount) : task.base;
}

Sequence Sequence::at_price(const Instance& instance, const Order& order, double price) {
    Sequence sequence = without_resource(instance, order);
    for (Slot& slot : sequence.slots) {
        const Task& task = instance.tasks[slot.task];
        if (task.gain * slot.own_penalty() > price) give(slot, task, task.limit);
    }
    sequence.update();
    return sequence;
}

Sequence Sequence::at_budget(const Instance& instance, const Order& order, double budget) {
    std::vector<double> amounts(instance.size());
    for (const OrderFront front(instance, order); const Index j : front.fill()) {
        amounts[j] = std::clamp(budget, 0.0, instance.tasks[j].limit);
        budget -= amounts[j];
    }
    Sequence sequence = without_resource(instance, order);
    for (Slot& slot : sequence.slots) give(slot, instance.tasks[slot.task], amounts[slot.task]);
    sequence.update();
    return sequence;
}

void Sequence::update() {
    double clock = 0;
    double penalty = 1;
    double ends = 0;
    double used = 0;
    for (std::size_t k = 0; k < slots.size(); ++k) {
        Slot& front = slots[k];
        front.start = clock;
        clock += front.base + front.rate * clock;
        ends += (1 + front.surplus) * clock;
        used += front.amount;
        Slot& back = slots[slots.size() - 1 - k];
        back.penalty = penalty;
        penalty = penalty_before(back.own_penalty(), back.rate, Criterion::total_completion);
    }
    time = ends;
    resource = used;
}

void Sequence::move(std::size_t from, std::size_t to) {
    const auto at = [&](std::size_t k) { return slots.begin() + static_cast<std::ptrdiff_t>(k); };
    if (from < to) std::rotate(at(from), at(from + 1), at(to + 1));
    if (from > to) std::rotate(at(to), at(from), at(from + 1));
}

Order Sequence::order() const {
    Order order;
    order.reserve(slots.size());
    for (const Slot& slot : slots) order.push_back(slot.task);
    return order;
}

}  // namespace ingot::sequencing
