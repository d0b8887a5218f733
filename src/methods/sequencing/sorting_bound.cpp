#include "methods/sequencing/sorting_bound.hpp"

#include <algorithm>

#include "numeric/sum.hpp"
#include "numeric/tolerances.hpp"

namespace ingot::sequencing {

SortingBound::SortingBound(const Instance& instance)
    : instance_(instance), penalties_(instance.size(), 1) {
    std::vector<double> rates;
    rates.reserve(instance.size());
    for (const Task& task : instance.tasks) rates.push_back(task.rate);
    std::ranges::sort(rates);
    // A penalty is 1 plus, for each length, the growth of that many jobs directly behind it.
    double growth = 1;
    for (std::size_t behind = 1; behind < penalties_.size(); ++behind) {
        growth += growth * rates[behind - 1];
        const std::size_t position = penalties_.size() - 1 - behind;
        penalties_[position] = penalties_[position + 1] + growth;
    }
}

double SortingBound::at_price(double price, const Sequence& plan) const {
    std::vector<double> bases;
    bases.reserve(plan.slots.size());
    for (const Sequence::Slot& slot : plan.slots) bases.push_back(slot.base);
    std::ranges::sort(bases);

    // Position k charges dual[k]. Between k and k + 1 a job with bases[k] is indifferent, so a
    // job's cheapest position is found by a binary search.
    std::vector<double> dual(bases.size(), 0);
    Sum bound;
    for (std::size_t k = 1; k < dual.size(); ++k) {
        dual[k] = dual[k - 1] + bases[k - 1] * (penalties_[k - 1] - penalties_[k]);
        bound += -dual[k];
    }
    const auto cheapest = [&](double base) {
        const auto k = std::lower_bound(bases.begin(), bases.end() - 1, base) - bases.begin();
        return base * penalties_[k] + dual[k];
    };
    double size = 0;
    double timed = 0;
    for (const Task& task : instance_.tasks) {
        const double slow = cheapest(task.base);
        const double fast = cheapest(task.least);
        const double cost = std::min(slow, fast + price * task.limit);
        bound += cost;
        size += cost;
        timed += cost < slow ? fast : slow;
    }
    // Penalties and duals are running sums, whose errors grow with their length.
    const double drift = tol::step_error * static_cast<double>(bases.size()) * timed;
    return bound.value() - tol::sum_error * size - drift;
}

}  // namespace ingot::sequencing
