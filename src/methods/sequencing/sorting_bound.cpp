#include "methods/sequencing/sorting_bound.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/sum.hpp"
#include "numeric/tolerances.hpp"

namespace ingot::sequencing {

SortingBound::SortingBound(const Instance& instance)
    : instance_(instance), penalties_(instance.size(), 1) {
    if (instance.weights.empty()) {
        penalise_positions();
    } else {
        penalise_slices();
    }
}

void SortingBound::penalise_positions() {
    std::vector<double> rates;
    rates.reserve(instance_.size());
    for (const Task& task : instance_.tasks) rates.push_back(task.rate);
    std::ranges::sort(rates);
    // A penalty is 1 plus, for each length, the growth of that many jobs directly behind it.
    double growth = 1;
    for (std::size_t behind = 1; behind < penalties_.size(); ++behind) {
        growth += growth * rates[behind - 1];
        const std::size_t position = penalties_.size() - 1 - behind;
        penalties_[position] = penalties_[position + 1] + growth;
    }
}

void SortingBound::penalise_slices() {
    std::vector<std::pair<double, Index>> mildest;
    mildest.reserve(instance_.size());
    Sum total;
    for (Index j = 0; j < instance_.size(); ++j) {
        mildest.emplace_back(std::log1p(instance_.tasks[j].rate) / instance_.weights[j], j);
        total += instance_.weights[j];
    }
    std::ranges::sort(mildest);
    slice_ = total.value() / instance_.size();
    // The least growth of any jobs that weigh as much as the slices behind, less the heaviest job.
    double growth = 1;
    double room = -std::ranges::max(instance_.weights);
    auto next = mildest.begin();
    penalties_.back() = 0;
    for (std::size_t position = penalties_.size() - 1; position-- > 0; room += slice_) {
        for (; next != mildest.end() && instance_.weights[next->second] <= room; ++next) {
            room -= instance_.weights[next->second];
            growth += growth * instance_.tasks[next->second].rate;
        }
        penalties_[position] = penalties_[position + 1] + slice_ * growth;
    }
}

/// The base, for a position's weight, of the job that each position holds once they are sorted.
std::vector<double> SortingBound::sorted_bases(const Sequence& plan) const {
    std::vector<double> bases;
    bases.reserve(plan.slots.size());
    if (instance_.weights.empty()) {
        for (const Sequence::Slot& slot : plan.slots) bases.push_back(slot.base);
        std::ranges::sort(bases);
        return bases;
    }
    std::vector<std::pair<double, double>> jobs;
    jobs.reserve(plan.slots.size());
    for (const Sequence::Slot& slot : plan.slots) {
        const double slices = instance_.weights[slot.task] / slice_;
        jobs.emplace_back(slot.base / slices, slices);
    }
    std::ranges::sort(jobs, std::greater{});
    double filled = 0;
    for (const auto& [base, slices] : jobs) {
        filled += slices;
        while (bases.size() < jobs.size() && static_cast<double>(bases.size()) < filled) {
            bases.push_back(base);
        }
    }
    bases.resize(jobs.size(), jobs.back().first);
    std::ranges::reverse(bases);
    return bases;
}

double SortingBound::at_price(double price, const Sequence& plan) const {
    const std::vector<double> bases = sorted_bases(plan);

    // Position k charges dual[k]. Between k and k + 1 a job with bases[k] is indifferent, so a
    // job's cheapest position is found by a binary search.
    std::vector<double> dual(bases.size(), 0);
    Sum bound;
    for (std::size_t k = 1; k < dual.size(); ++k) {
        dual[k] = dual[k - 1] + bases[k - 1] * (penalties_[k - 1] - penalties_[k]);
        bound += -dual[k];
    }
    const auto cheapest = [&](double base, double weight) {
        const double slices = weight / slice_;
        const auto k =
            std::lower_bound(bases.begin(), bases.end() - 1, base / slices) - bases.begin();
        // A slice's penalty leaves out half of the job's own weight.
        const double own = instance_.weights.empty() ? 0 : weight / 2;
        return base * (penalties_[k] + own) + slices * dual[k];
    };
    double size = 0;
    double timed = 0;
    for (Index j = 0; j < instance_.size(); ++j) {
        const Task& task = instance_.tasks[j];
        const double slow = cheapest(task.base, instance_.weight(j));
        const double fast = cheapest(task.least, instance_.weight(j));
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
