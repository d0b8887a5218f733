#include "mip/starts.hpp"

#include <algorithm>

namespace ingot::mip {

Starts::Starts(const Problem& problem, bool latest) : problem_(problem), latest_(latest) {
    for (const Job& job : problem.jobs) {
        const double amount = latest ? job.min_resource : job.max_resource;
        bases_.push_back(first_duration(job, problem.start_time, amount));
    }
    order_ = identity_order(bases_.size());
    if (problem.keep_order) return;
    std::ranges::sort(order_, {}, [&](Index j) {
        return (latest ? -1 : 1) * ratio(bases_[j], problem.jobs[j].deterioration);
    });
}

std::vector<double> Starts::without(std::size_t job) const {
    std::vector<double> ends{0};
    for (const Index j : order_) {
        if (j == job) continue;
        const auto after = [&](double start) {
            return start + bases_[j] + problem_.jobs[j].deterioration * start;
        };
        ends.push_back(after(ends.back()));
        for (std::size_t k = ends.size() - 2; k > 0 && !problem_.keep_order; --k) {
            ends[k] = latest_ ? std::max(ends[k], after(ends[k - 1]))
                              : std::min(ends[k], after(ends[k - 1]));
        }
    }
    return ends;
}

}  // namespace ingot::mip
