#include "methods/sequencing/position_duals.hpp"

#include <algorithm>

namespace ingot::sequencing {

PositionDuals::PositionDuals(const Instance& instance, const Sequence& plan, double price,
                             std::size_t samples)
    : instance_(instance), plan_(plan), price_(price), duals_(plan.slots.size()) {
    const auto cost = [&](const Sequence::Slot& job, const Sequence::Slot& at) {
        return (at.penalty + job.surplus) * (job.base + job.rate * at.start) +
               job.surplus * at.start;
    };
    const std::size_t last = duals_.size() - 1;
    for (std::size_t k = last; k-- > 0;) {
        const Sequence::Slot& own = plan.slots[k];
        const Sequence::Slot& next = plan.slots[k + 1];
        const double step = cost(own, own) - cost(own, next) + cost(next, own) - cost(next, next);
        duals_[k] = duals_[k + 1] + step / 2;
    }
    samples = std::min(samples, last);
    for (std::size_t k = 0; k <= samples && samples > 0; ++k) {
        samples_.push_back(place(k * last / samples));
    }
}

PositionDuals::Place PositionDuals::place(std::size_t position) const {
    const Sequence::Slot& slot = plan_.slots[position];
    return {slot.penalty, slot.start, duals_[position], position};
}

PositionDuals::Choice PositionDuals::best_for(std::size_t position) const {
    const Task& task = instance_.tasks[plan_.slots[position].task];
    const double surplus = plan_.slots[position].surplus;
    const auto value_at = [&](const Place& at) {
        const double penalty = at.penalty + surplus;
        return priced_cost(task, penalty, price_) + task.rate * (penalty * at.start) +
               surplus * at.start - at.dual;
    };
    const Place own = place(position);
    const Place* best = &own;
    double least = value_at(own);
    for (const Place& at : samples_) {
        const double value = value_at(at);
        best = value < least ? &at : best;
        least = std::min(least, value);
    }
    return {least, best->position, task.gain * (best->penalty + surplus) > price_};
}

}  // namespace ingot::sequencing
