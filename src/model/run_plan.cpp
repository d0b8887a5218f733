#include <fmt/format.h>

#include "ingot/error.hpp"
#include "ingot/plan.hpp"
#include "model/instance.hpp"
#include "model/sum.hpp"

namespace ingot {
namespace {

void check_assignments(const Problem& problem, std::span<const Assignment> assignments) {
    std::vector<bool> seen(problem.jobs.size());
    for (const auto& [index, amount] : assignments) {
        if (index >= seen.size()) {
            throw InputError(fmt::format("the plan names job index {}, but there are {} jobs",
                                         index, seen.size()));
        }
        const Job& job = problem.jobs[index];
        if (seen[index]) throw InputError(fmt::format("the plan runs job '{}' twice", job.name));
        seen[index] = true;
        if (!(amount >= job.min_resource && amount <= job.max_resource)) {
            throw InputError(fmt::format("the plan gives job '{}' {}, but it takes from {} to {}",
                                         job.name, amount, job.min_resource, job.max_resource));
        }
    }
    for (std::size_t j = 0; j < seen.size(); ++j) {
        if (!seen[j]) {
            throw InputError(fmt::format("the plan leaves out job '{}'", problem.jobs[j].name));
        }
    }
}

}  // namespace

Plan run_plan(const Problem& problem, std::span<const Assignment> assignments) {
    check_assignments(problem, assignments);
    const double start = problem.start_time;
    Plan plan{.criterion = problem.criterion, .start_time = start};
    plan.jobs.reserve(assignments.size());
    // Time is counted from the start, so that a large start time does not swallow the durations.
    Sum elapsed;
    Sum ends;
    Sum resource;
    for (const auto& [index, amount] : assignments) {
        const Job& job = problem.jobs[index];
        const double waited = elapsed.value();
        const double duration = first_duration(job, start, amount) + job.deterioration * waited;
        elapsed += duration;
        ends += elapsed.value();
        resource += job.unit_cost * amount;
        plan.jobs.push_back(
            {index, job.name, start + waited, duration, start + elapsed.value(), amount});
    }
    const Sum& time = problem.criterion == Criterion::makespan ? elapsed : ends;
    plan.time = idle_time(problem) + time.value();
    plan.resource = resource.value();
    return plan;
}

}  // namespace ingot
