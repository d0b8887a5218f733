#include "methods/sequencing/tolls.hpp"

#include <algorithm>

namespace ingot::sequencing {

Tolls::Tolls(const Instance& instance, const Sequence& plan, double price, std::size_t samples)
    : instance_(instance), plan_(plan), price_(price), tolls_(plan.slots.size()) {
    const auto cost = [&](const Sequence::Slot& job, const Sequence::Slot& at) {
        return at.weight * (job.base + job.rate * at.start);
    };
    const std::size_t last = tolls_.size() - 1;
    for (std::size_t k = last; k-- > 0;) {
        const Sequence::Slot& own = plan.slots[k];
        const Sequence::Slot& next = plan.slots[k + 1];
        const double step = cost(own, own) - cost(own, next) + cost(next, own) - cost(next, next);
        tolls_[k] = tolls_[k + 1] + step / 2;
    }
    samples = std::min(samples, last);
    for (std::size_t k = 0; k <= samples && samples > 0; ++k) {
        samples_.push_back(place(k * last / samples));
    }
}

Tolls::Place Tolls::place(std::size_t position) const {
    const Sequence::Slot& slot = plan_.slots[position];
    return {slot.weight, slot.weight * slot.start, tolls_[position], position};
}

Tolls::Choice Tolls::best_for(std::size_t position) const {
    const Task& task = instance_.tasks[plan_.slots[position].task];
    const auto value_at = [&](const Place& at) {
        return priced_cost(task, at.weight, price_) + task.rate * at.weighted_start - at.toll;
    };
    const Place own = place(position);
    const Place* best = &own;
    double least = value_at(own);
    for (const Place& at : samples_) {
        const double value = value_at(at);
        best = value < least ? &at : best;
        least = std::min(least, value);
    }
    return {least, best->position, task.gain * best->weight > price_};
}

}  // namespace ingot::sequencing
