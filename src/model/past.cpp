#include "model/past.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "model/criteria.hpp"
#include "model/machine_names.hpp"
#include "model/plant_columns.hpp"
#include "model/schedule.hpp"
#include "numeric/sum.hpp"

namespace ingot {
namespace {

/// Empty if the job is valid in itself, and fits its machine.
std::string fault_of(const PastJob& job, const Problem& problem, const MachineNames& names) {
    for (const Column<PastJob>& column : past_columns()) {
        const Limit value = number_in(job, column);
        if (const std::string_view wanted = value ? unmet(column.domain, *value) : "";
            !wanted.empty())
            return fmt::format("has a {} of {}, which must be {}", column.name, *value, wanted);
    }
    if (job.end < job.start) return "ends before it starts";
    if (job.start > *problem.now) return "starts after now";
    const auto machine = names.find(job.machine);
    if (!machine) return names.why_unknown({&job.machine, 1});
    const Limit free_from = *machine < problem.machine_table.size()
                                ? problem.machine_table[*machine].free_from
                                : std::nullopt;
    return free_from >= job.end ? "" : "ends after its machine's free_from";
}

}  // namespace

double resource_of_past(const Problem& problem) {
    Sum total;
    for (const PastJob& job : problem.past) {
        total += job.unit_cost * job.resource;
        total += job.base_resource;
        total += job.changeover_resource;
    }
    return total.value();
}

double end_of_past(const Problem& problem) {
    double last = problem.start_time;
    for (const PastJob& job : problem.past) last = std::max(last, job.end);
    return last;
}

std::vector<PlannedJob> past_as_run(const Problem& problem) {
    if (problem.past.empty()) return {};
    const MachineNames names(problem);
    std::vector<PlannedJob> past;
    for (const PastJob& job : problem.past) {
        const std::size_t machine = names.find(job.machine).value_or(0);
        const Limit due = counts_due_times(problem.criterion) ? job.due : std::nullopt;
        const bool is_late = due && job.end - *due > rounding_of_time(*due, problem.start_time);
        past.push_back(
            {.index = past.size(),
             .name = job.name,
             .start = job.start,
             .duration = job.end - job.start,
             .end = job.end,
             .resource = job.resource,
             .machine = machine,
             .changeover = job.changeover,
             .release = job.release,
             .deadline = job.deadline,
             .weight = counts_weights(problem.criterion) ? job.weight : 1,
             .due = due,
             .late = is_late ? job.end - *due : 0,
             .machine_name = machine_name(problem, machine),
             .mode = job.mode,
             .base_resource = job.base_resource,
             .changeover_resource = job.changeover_resource,
             .state = job.modelled_end ? PlannedJob::State::running : PlannedJob::State::done});
    }
    return past;
}

double cost_of_past(std::span<const PlannedJob> past, Criterion criterion) {
    Sum total;
    for (const PlannedJob& job : past)
        total += job.weight * (counts_due_times(criterion) ? job.late : job.end);
    return total.value();
}

std::vector<PlannedJob> whole_day(const Plan& plan) {
    std::vector<PlannedJob> jobs = plan.past;
    jobs.insert(jobs.end(), plan.jobs.begin(), plan.jobs.end());
    if (!plan.past.empty()) std::ranges::stable_sort(jobs, {}, &PlannedJob::machine);
    return jobs;
}

void find_past_faults(const Problem& problem, std::size_t limit, std::vector<Fault>& faults) {
    if (!problem.now) {
        if (!problem.past.empty()) faults.push_back({{}, "now", "is needed with a past"});
        return;
    }
    if (!std::isfinite(*problem.now)) {
        faults.push_back({{}, "now", fmt::format("is {}, but must be finite", *problem.now)});
        return;
    }
    const MachineNames names(problem);
    std::unordered_set<std::string_view> seen;
    for (const Job& job : problem.jobs) seen.insert(job.name);
    for (const PastJob& job : problem.past) {
        const std::string cause = seen.insert(job.name).second ? fault_of(job, problem, names)
                                                               : "has the name of another job";
        if (!cause.empty() && faults.size() < limit)
            faults.push_back({{}, "past", fmt::format("job '{}' {}", job.name, cause)});
    }
}

}  // namespace ingot
