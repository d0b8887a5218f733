#include "study/previous.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "ingot/error.hpp"
#include "model/schedule.hpp"
#include "text/text.hpp"
#include "text/unicode.hpp"

namespace ingot {

PlanInForce in_force(const Plan& plan) {
    PlanInForce entries;
    for (const PlannedJob& job : whole_day(plan)) {
        entries.push_back(
            {job.name,
             job.machine_name.empty() ? std::to_string(job.machine + 1) : job.machine_name,
             job.mode, job.resource, job.start, job.end});
    }
    return entries;
}

namespace study {
namespace {

/// A workbook's cells lose the spaces around them.
std::string plain_form(const std::string& name) { return io::normalized(io::trimmed(name)); }

}  // namespace

Directory::Directory(const Problem& problem)
    : problem_(problem), modes_(problem.jobs), rules_(problem), machines_(problem) {
    for (Index job = 0; job < modes_.jobs(); ++job)
        jobs_.emplace(problem.jobs[modes_.first_row(job)].name, job);
    for (Index job = 0; job < modes_.jobs(); ++job)
        jobs_.emplace(plain_form(problem.jobs[modes_.first_row(job)].name), job);
}

std::optional<Index> Directory::job(const std::string& name) const {
    auto found = jobs_.find(name);
    if (found == jobs_.end()) found = jobs_.find(plain_form(name));
    return found == jobs_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Index> Directory::machine(const std::string& name) const {
    if (name.empty()) return problem_.machines == 1 ? std::optional<Index>(0) : std::nullopt;
    if (const auto named = machines_.find(name)) return named;
    return MachineNames({.machines = problem_.machines}).find(name);
}

std::optional<Index> Directory::row(Index job, Index machine, const std::string& mode) const {
    std::optional<Index> first;
    for (const Index row : modes_.rows_of(job)) {
        if (!rules_.may_run(machine, row)) continue;
        if (io::comparable(problem_.jobs[row].mode) == io::comparable(mode)) return row;
        first = first.value_or(row);
    }
    return first;
}

Previous::Previous(const Directory& directory, const PlanInForce& plan)
    : ranks_(directory.modes().jobs(), is_new) {
    const Problem& problem = directory.problem();
    std::unordered_set<std::string_view> past;
    for (const PastJob& job : problem.past) past.insert(job.name);
    for (const PlanEntry& entry : plan) {
        const auto refuse = [&](std::string_view cause) {
            throw InputError(
                fmt::format("the previous plan {} job \"{}\"", cause, io::printable(entry.job)));
        };
        if (!std::isfinite(entry.resource + entry.start.value_or(0) + entry.end.value_or(0)))
            refuse("has a number that is not finite for");
        const auto job = directory.job(entry.job);
        if (!job) {
            if (!past.contains(entry.job)) cancelled_.push_back(entry.job);
            continue;
        }
        if (std::exchange(ranks_[*job], 0) != is_new) refuse("has two rows for");
        const auto machine = directory.machine(entry.machine);
        steps_.push_back({*job, machine,
                          machine ? directory.row(*job, *machine, entry.mode) : std::nullopt,
                          entry});
        steps_.back().entry.job = problem.jobs[directory.modes().first_row(*job)].name;
    }
    if (std::ranges::any_of(steps_, [](const Step& step) { return !step.entry.start; }))
        time_steps(problem);
    std::ranges::stable_sort(steps_, {},
                             [](const Step& step) { return step.entry.start.value_or(HUGE_VAL); });
    for (Index rank = 0; rank < steps_.size(); ++rank) ranks_[steps_[rank].job] = rank;
}

void Previous::time_steps(const Problem& problem) {
    std::vector<Assignment> assignments;
    for (const Step& step : steps_) {
        if (step.row) assignments.push_back({*step.row, step.entry.resource, *step.machine});
    }
    const Plan plan = schedule(problem, assignments).plan;
    auto run = plan.jobs.begin();
    for (Step& step : steps_) {
        step.entry.start = step.row ? std::optional(run->start) : std::nullopt;
        step.entry.end = step.row ? std::optional(run++->end) : std::nullopt;
    }
}

Index Previous::count_moved(Index machine, std::span<const Index> jobs,
                            std::vector<std::string>* names) const {
    // The jobs that stay are a longest rising subsequence of the old ranks. `tails_[k]` is the
    // least rank that ends one of length k + 1, and `lengths_` has that which each job ends.
    tails_.clear();
    lengths_.assign(jobs.size(), 0);
    Index known = 0;
    for (std::size_t k = 0; k < jobs.size(); ++k) {
        const Index rank = ranks_[jobs[k]];
        if (rank == is_new) continue;
        ++known;
        if (steps_[rank].machine != machine) continue;
        auto tail = tails_.empty() || tails_.back() < rank ? tails_.insert(tails_.end(), rank)
                                                           : std::ranges::lower_bound(tails_, rank);
        *tail = rank;
        lengths_[k] = static_cast<Index>(tail - tails_.begin()) + 1;
    }
    const auto stay = static_cast<Index>(tails_.size());
    if (names != nullptr) {
        const auto first = std::ssize(*names);
        Index length = stay;
        for (std::size_t k = jobs.size(); k-- > 0;) {
            if (length > 0 && lengths_[k] == length) {
                --length;
            } else if (const Step* step = step_of(jobs[k])) {
                names->push_back(step->entry.job);
            }
        }
        std::reverse(names->begin() + first, names->end());
    }
    return known - stay;
}

}  // namespace study
}  // namespace ingot
