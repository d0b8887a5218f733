#include "methods/sequencing/job_terms.hpp"

#include <array>
#include <cmath>

#include "numeric/vectorised.hpp"

namespace ingot::sequencing {
namespace {

INGOT_VECTORISED void lower_each(const JobTerms& jobs, double penalty, double slope,
                                 double* entries) {
    const std::size_t count = jobs.size();
#pragma omp simd
    for (std::size_t j = 0; j < count; ++j) {
        const double value = jobs.cost(j, penalty) + slope * jobs.rise(j, penalty);
        entries[j] = value < entries[j] ? value : entries[j];
    }
}

double ratio_of(const JobTerms& jobs, std::size_t job, double penalty, const double* multipliers) {
    return (jobs.cost(job, penalty) - multipliers[job]) / jobs.rise(job, penalty);
}

INGOT_VECTORISED double least_ratio(const JobTerms& jobs, std::size_t first, std::size_t last,
                                    double penalty, const double* multipliers) {
    // Separate minima, because the compiler keeps one minimum in a single lane.
    constexpr std::size_t lanes = 16;
    std::array<double, lanes> least{};
    least.fill(HUGE_VAL);
    for (; first + lanes <= last; first += lanes) {
#pragma omp simd
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            const double ratio = ratio_of(jobs, first + lane, penalty, multipliers);
            least[lane] = ratio < least[lane] ? ratio : least[lane];
        }
    }
    for (; first < last; ++first)
        least[0] = std::min(least[0], ratio_of(jobs, first, penalty, multipliers));
    return std::ranges::min(least);
}

}  // namespace

JobTerms::JobTerms(const Instance& instance, double price) {
    for (auto* terms : {&base_, &least_, &slow_, &fast_, &rate_, &fixed_rise_})
        terms->reserve(instance.size());
    for (Index j = 0; j < instance.size(); ++j) {
        const Task& task = instance.tasks[j];
        const double surplus = instance.surplus(j);
        base_.push_back(task.base);
        least_.push_back(task.least);
        slow_.push_back(task.base * surplus);
        fast_.push_back(task.least * surplus + price * task.limit);
        rate_.push_back(task.rate);
        fixed_rise_.push_back(1 + (1 + task.rate) * surplus);
        highest_rate_ = std::max(highest_rate_, task.rate);
        highest_fixed_rise_ = std::max(highest_fixed_rise_, fixed_rise_.back());
    }
}

void JobTerms::lower_to_cost(double penalty, double slope, std::span<double> entries) const {
    lower_each(*this, penalty, slope, entries.data());
}

std::pair<Index, double> JobTerms::cheapest_rise(double penalty,
                                                 std::span<const double> multipliers) const {
    constexpr Index block = 512;
    Index job = 0;
    double least = HUGE_VAL;
    for (Index first = 0; first < size(); first += block) {
        const double ratio =
            least_ratio(*this, first, std::min(first + block, size()), penalty, multipliers.data());
        if (ratio >= least) continue;
        least = ratio;
        job = first;
    }
    while (job + 1 < size() && ratio_of(*this, job, penalty, multipliers.data()) > least) ++job;
    return {job, least};
}

}  // namespace ingot::sequencing
