#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <string_view>

#include "ingot/error.hpp"
#include "ingot/problem.hpp"
#include "model/changeover_list.hpp"
#include "model/criteria.hpp"
#include "model/job_columns.hpp"
#include "model/machine_rules.hpp"
#include "model/modes.hpp"
#include "model/past.hpp"
#include "model/pins.hpp"
#include "model/precedence.hpp"
#include "model/schedule.hpp"
#include "numeric/tolerances.hpp"

namespace ingot {
namespace {

/// Whether each job has the name of an earlier one. One flat table, read ahead, is several times
/// faster for a million jobs than a node-based set.
std::vector<bool> find_repeats(const std::vector<Job>& jobs) {
    struct Slot {
        std::uint32_t mark = 0;
        std::uint32_t number = 0;
    };
    std::vector<std::size_t> hashes;
    hashes.reserve(jobs.size());
    for (const Job& job : jobs) hashes.push_back(std::hash<std::string>{}(job.name));
    std::vector<Slot> slots(std::bit_ceil(2 * jobs.size()));
    const std::size_t mask = slots.size() - 1;
    std::vector<bool> repeats(jobs.size());
    for (std::size_t j = 0; j < jobs.size(); ++j) {
        __builtin_prefetch(&slots[hashes[std::min(j + 16, jobs.size() - 1)] & mask]);
        const auto mark = static_cast<std::uint32_t>(std::rotr(hashes[j], 32));
        std::size_t at = hashes[j] & mask;
        while (slots[at].number != 0 &&
               (slots[at].mark != mark || jobs[slots[at].number - 1].name != jobs[j].name)) {
            at = (at + 1) & mask;
        }
        repeats[j] = slots[at].number != 0;
        slots[at] = {mark, static_cast<std::uint32_t>(j + 1)};
    }
    return repeats;
}

bool check_domains(const Job& job, std::size_t index, const ColumnList<Job>& columns,
                   std::vector<Fault>& faults) {
    const std::size_t before = faults.size();
    for (const JobColumn& column : columns) {
        // By address: to copy each optional would take a sixth of the time to read a large table.
        const double* value = column.visit(Overloaded{
            [&](double Job::* number) { return &(job.*number); },
            [&](Limit Job::* limit) { return (job.*limit).has_value() ? &*(job.*limit) : nullptr; },
            [](auto) -> const double* { return nullptr; }});
        if (value == nullptr) continue;
        if (const std::string_view wanted = unmet(column.domain, *value); !wanted.empty()) {
            faults.push_back({index, std::string(column.name),
                              fmt::format("is {}, but must be {}", *value, wanted)});
        }
    }
    return faults.size() == before;
}

void check_duration(const Job& job, std::size_t index, double start, std::vector<Fault>& faults) {
    const double waiting = lost_by(job, earliest_start(job, start));
    const double slowest = job.base_time + waiting;
    const double rounding = tol::zero_duration * (std::abs(job.base_time) + std::abs(waiting));
    if (!std::isfinite(slowest)) {
        faults.push_back({index, "deterioration",
                          fmt::format("is {}, so from start time {} the duration passes 1e300",
                                      job.deterioration, start)});
    } else if (slowest < -rounding) {
        faults.push_back({index, "base_time",
                          fmt::format("is {}, so the duration can be negative; it must be at least "
                                      "{:.15g}",
                                      job.base_time, 0.0 - waiting)});
    } else if (slowest - job.compression * job.max_resource < -rounding) {
        // Printed in full unless 15 digits are valid too, so that the advice can be typed back in.
        const double allowed = std::max(0.0, slowest) / job.compression;
        std::string text = fmt::format("{:.15g}", allowed);
        if (fmt::format("{:.16g}", allowed) != text) text = fmt::format("{}", allowed);
        faults.push_back({index, "max_resource",
                          fmt::format("is {}, so the duration can be negative; the largest "
                                      "max_resource allowed is {}",
                                      job.max_resource, text)});
    }
}

void check_machines(const Problem& problem, std::vector<Fault>& faults) {
    if (problem.machines < 1 || problem.machines > most_machines) {
        faults.push_back(
            {std::nullopt, "machines",
             fmt::format("is {}, but must be from 1 to {}", problem.machines, most_machines)});
    }
    if (problem.machines <= 1) return;
    if (problem.keep_order) {
        faults.push_back({std::nullopt, "machines",
                          fmt::format("is {}, but the order can be kept only on one machine",
                                      problem.machines)});
    }
    const auto job =
        std::ranges::find_if(problem.jobs, [](const Job& each) { return !each.after.empty(); });
    if (job != problem.jobs.end()) {
        faults.push_back({job - problem.jobs.begin(), "after",
                          fmt::format("works only on one machine, but there are {} machines",
                                      problem.machines)});
    }
}

}  // namespace

std::vector<Fault> find_faults(const Problem& problem, std::size_t limit) {
    std::vector<Fault> faults;
    if (problem.jobs.empty()) {
        faults.push_back({std::nullopt, "job",
                          problem.past.empty() ? "there are no jobs"
                                               : "every job has started, so none is left to plan"});
    }
    const bool has_start = std::isfinite(problem.start_time);
    if (!has_start) {
        faults.push_back({std::nullopt, "start_time",
                          fmt::format("is {}, but must be a finite number", problem.start_time)});
    }
    check_machines(problem, faults);
    const auto has_due = [](const Job& job) { return job.due.has_value(); };
    if (counts_due_times(problem.criterion) && !problem.jobs.empty() && problem.past.empty() &&
        std::ranges::none_of(problem.jobs, has_due)) {
        faults.push_back(
            {std::nullopt, "due",
             "no job has a due time, so none can be late; tardiness needs at least one"});
    }
    const bool is_plant = uses_plant(problem);
    const Modes modes = is_plant ? Modes(problem.jobs) : Modes(problem.jobs.size());
    const bool has_modes = modes.jobs() < problem.jobs.size();
    const std::vector<bool> repeats =
        has_modes ? std::vector<bool>(problem.jobs.size()) : find_repeats(problem.jobs);
    for (std::size_t j = 0; j < problem.jobs.size() && faults.size() < limit; ++j) {
        const Job& job = problem.jobs[j];
        if (repeats[j]) {
            faults.push_back({j, "job", "an earlier job has the same name; each needs its own"});
        }
        if (!check_domains(job, j, job_columns(), faults)) continue;
        if (job.min_resource > job.max_resource) {
            faults.push_back({j, "min_resource",
                              fmt::format("is {}, but must be at most max_resource, which is {}",
                                          job.min_resource, job.max_resource)});
        } else if (has_start) {
            check_duration(job, j, problem.start_time, faults);
        }
        if (job.deadline && job.deadline < job.release) {
            faults.push_back({j, "deadline",
                              fmt::format("is {}, which is before its release at {}", *job.deadline,
                                          *job.release)});
        }
    }
    if (has_modes) find_mode_faults(problem, modes, limit, faults);
    if (is_plant) find_machine_faults(problem, limit, faults);
    find_precedence_faults(problem, limit, faults);
    if (is_plant && faults.empty() && has_pins(problem))
        find_pin_faults(problem, modes, limit, faults);
    find_past_faults(problem, limit, faults);
    find_changeover_faults(problem, limit, faults);
    std::ranges::stable_sort(faults, {}, &Fault::job);
    faults.resize(std::min(faults.size(), limit));
    return faults;
}

void validate(const Problem& problem) {
    std::string message;
    for (const Fault& fault : find_faults(problem)) {
        if (!message.empty()) message += '\n';
        if (fault.job) message += fmt::format("job '{}'", problem.jobs[*fault.job].name);
        if (fault.column != "job") message += (fault.job ? ", " : "") + fault.column;
        if (fault.job || fault.column != "job") message += ": ";
        message += fault.cause;
    }
    if (!message.empty()) throw InputError(message);
}

}  // namespace ingot
