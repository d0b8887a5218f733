#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "shop/paths/labels.hpp"
#include "shop/plans/plan_model.hpp"

namespace ingot::shop::paths {

/// Which jobs a path still remembers after it has run another job. A path cannot run a job twice if
/// all jobs in between have it as a *neighbour*. These are the ng-routes of Baldacci, Mingozzi and
/// Roberti. Each neighbour makes paths slower to find, so they are added only where a cycle is
/// seen.
class Neighbours {
public:
    explicit Neighbours(const plans::PlanModel& model);

    /// By job, whether it is a neighbour of this one.
    [[nodiscard]] const std::uint8_t* of_job(Index job) const { return &of_jobs_[job * jobs_]; }
    /// By job, whether it is of this kind or a neighbour of a job that is.
    [[nodiscard]] const std::uint8_t* of_kind(Kind kind) const { return &of_kinds_[kind * jobs_]; }

    /// Forgets what no longer matters: once each job could follow some label without remembering
    /// any of its jobs, the dearer labels would never be chosen.
    void trim(Labels& labels) const;

    /// Adds the neighbours that forbid the short cycles of a path.
    void forbid_cycles_of(std::span<const Index> path);

private:
    std::size_t jobs_;
    std::vector<Kind> kinds_;
    std::vector<std::uint8_t> of_jobs_;
    std::vector<std::uint8_t> of_kinds_;
    /// By job: its bit in a set of jobs, and the set of itself and the jobs that have it as a
    /// neighbour. Jobs that are far apart in time share a bit, which only makes `trim` cut less.
    std::vector<std::uint64_t> bits_;
    std::vector<std::uint64_t> concerned_;
};

}  // namespace ingot::shop::paths
