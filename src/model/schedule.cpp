#include "model/schedule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "ingot/error.hpp"
#include "model/criteria.hpp"
#include "model/support.hpp"
#include "numeric/sum.hpp"

namespace ingot {
namespace {

using Kind = Violation::Kind;

constexpr std::size_t machines = 1;

std::vector<Violation> violations_of(const Problem& problem,
                                     std::span<const Assignment> assignments) {
    std::vector<Violation> violations;
    std::vector<bool> seen(problem.jobs.size());
    for (std::size_t position = 0; position < assignments.size(); ++position) {
        const auto& [index, amount, machine] = assignments[position];
        if (index >= seen.size()) {
            violations.push_back({Kind::unknown_job, index, position});
            continue;
        }
        if (seen[index]) violations.push_back({Kind::repeated_job, index, position});
        seen[index] = true;
        const Job& job = problem.jobs[index];
        if (!(amount >= job.min_resource && amount <= job.max_resource)) {
            const double excess = std::max(job.min_resource - amount, amount - job.max_resource);
            violations.push_back({Kind::amount, index, position, excess});
        }
        if (machine >= machines) violations.push_back({Kind::machine, index, position});
    }
    for (std::size_t index = 0; index < seen.size(); ++index) {
        if (!seen[index]) violations.push_back({Kind::missing_job, index});
    }
    const std::size_t kept = problem.keep_order ? std::min(assignments.size(), seen.size()) : 0;
    for (std::size_t position = 0; position < kept; ++position) {
        const std::size_t index = assignments[position].job;
        if (index != position && index < seen.size()) {
            violations.push_back({Kind::order, index, position});
        }
    }
    return violations;
}

}  // namespace

double first_duration(const Job& job, double start_time, double amount) {
    // The terms can cancel almost wholly, so the products' rounding errors are added too.
    Sum duration(job.base_time);
    for (const auto& [factor, other] :
         {std::pair(job.deterioration, start_time), std::pair(-job.compression, amount)}) {
        const double product = factor * other;
        if (product == 0) continue;
        duration += product;
        duration += std::fma(factor, other, -product);
    }
    return std::max(0.0, duration.value());
}

Schedule schedule(const Problem& problem, std::span<const Assignment> assignments) {
    require_support(problem, paper_model(), "running a plan");
    const double start = problem.start_time;
    Schedule result{.plan = {.criterion = problem.criterion, .start_time = start},
                    .violations = violations_of(problem, assignments)};
    Plan& plan = result.plan;
    plan.jobs.reserve(assignments.size());
    result.parts.reserve(assignments.size());
    // Time is counted from the start, so that a large start time does not swallow the durations.
    std::array<Sum, machines> clocks;
    Sum ends;
    Sum resource;
    for (const auto& [index, amount, machine] : assignments) {
        if (index >= problem.jobs.size()) continue;
        const Job& job = problem.jobs[index];
        Sum& elapsed = clocks[std::min(machine, machines - 1)];
        const double waited = elapsed.value();
        const double duration = first_duration(job, start, amount) + job.deterioration * waited;
        elapsed += duration;
        ends += elapsed.value();
        resource += job.unit_cost * amount;
        plan.jobs.push_back(
            {index, job.name, start + waited, duration, start + elapsed.value(), amount, machine});
        result.parts.push_back({job.deterioration * (start + waited), job.compression * amount});
    }
    const double last = std::ranges::max(clocks, {}, &Sum::value).value();
    plan.time = time_origin(problem) + time_of({last, ends.value()}, problem.criterion);
    plan.resource = resource.value();
    return result;
}

std::string describe(const Violation& violation, const Problem& problem,
                     std::span<const Assignment> assignments) {
    const auto job = [&]() -> const Job& { return problem.jobs[violation.job]; };
    switch (violation.kind) {
        case Kind::unknown_job:
            return fmt::format("the plan names job index {}, but there are {} jobs", violation.job,
                               problem.jobs.size());
        case Kind::repeated_job:
            return fmt::format("the plan runs job '{}' twice", job().name);
        case Kind::amount:
            return fmt::format("the plan gives job '{}' {}, but it takes from {} to {}", job().name,
                               assignments[violation.position].resource, job().min_resource,
                               job().max_resource);
        case Kind::machine:
            return fmt::format(
                "the plan puts job '{}' on machine index {}, but there is one machine", job().name,
                assignments[violation.position].machine);
        case Kind::missing_job:
            return fmt::format("the plan leaves out job '{}'", job().name);
        case Kind::order:
            break;
    }
    return fmt::format("the order is to be kept, but the plan runs job '{}' where job '{}' belongs",
                       job().name, problem.jobs[violation.position].name);
}

std::vector<Assignment> assignments_of(const Plan& plan) {
    std::vector<Assignment> assignments;
    assignments.reserve(plan.jobs.size());
    for (const PlannedJob& job : plan.jobs) {
        assignments.push_back({job.index, job.resource, job.machine});
    }
    return assignments;
}

Plan run_plan(const Problem& problem, std::span<const Assignment> assignments) {
    Schedule result = schedule(problem, assignments);
    // The caller names the order, so it need not be the kept one.
    if (!result.violations.empty() && result.violations.front().kind != Kind::order) {
        throw InputError(describe(result.violations.front(), problem, assignments));
    }
    return std::move(result.plan);
}

}  // namespace ingot
