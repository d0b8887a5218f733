#include "shop/paths/neighbours.hpp"

#include <algorithm>

#include "shop/paths/tuning.hpp"

namespace ingot::shop::paths {

static_assert(tuning::most_jobs <= Memory::most_jobs);

Neighbours::Neighbours(const plans::PlanModel& model)
    : jobs_(model.jobs()),
      of_jobs_(jobs_ * jobs_),
      of_kinds_((model.kinds + 1) * jobs_),
      bits_(jobs_) {
    for (Index job = 0; job < jobs_; ++job) {
        kinds_.push_back(model.job(job).kind);
        of_kinds_[kinds_[job] * jobs_ + job] = 1;
    }
    Order by_due = identity_order(jobs_);
    std::ranges::stable_sort(by_due, {}, [&](Index job) { return model.job(job).due; });
    for (std::size_t k = 0; k < jobs_; ++k) bits_[by_due[k]] = std::uint64_t{1} << k % 64;
    concerned_ = bits_;
}

void Neighbours::trim(Labels& labels) const {
    const std::span<const Label> all = labels.all();
    // The jobs to which every label so far matters.
    auto waiting = ~std::uint64_t{0};
    for (std::size_t k = 0; k + 1 < all.size(); ++k) {
        waiting &= all[k].memory.union_of(concerned_.data());
        if (waiting == 0) return labels.cut_to(k + 2);
    }
}

void Neighbours::forbid_cycles_of(std::span<const Index> path) {
    for (std::size_t first = 0; first < path.size(); ++first) {
        const Index job = path[first];
        const auto next =
            path.subspan(first + 1, std::min(tuning::longest_cycle, path.size() - first - 1));
        const auto again = std::ranges::find(next, job);
        if (again == next.end()) continue;
        for (const Index between : std::span(next.begin(), again)) {
            of_jobs_[between * jobs_ + job] = of_kinds_[kinds_[between] * jobs_ + job] = 1;
            concerned_[job] |= bits_[between];
        }
    }
}

}  // namespace ingot::shop::paths
