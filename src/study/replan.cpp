#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>

#include "ingot/error.hpp"
#include "model/changeover_list.hpp"
#include "model/pins.hpp"
#include "study/answer.hpp"
#include "study/history.hpp"
#include "text/text.hpp"

namespace ingot {
namespace study {
namespace {

/// As a machine's last kind, it stands for a job that has none. No changeover mentions it.
constexpr const char* no_kind = "(no kind)";

/// The pins of started jobs may be out of date, so they are checked only once those jobs are gone.
void validate_but_for_pins(Problem problem) {
    for (Job& job : problem.jobs) job.pin = 0;
    if (!problem.jobs.empty() || problem.past.empty()) validate(problem);
}

/// A job moves up by one place for each started job that had a lower pin on its machine, unless
/// another job has been given that pin.
void advance_pins(Problem& rest, const Problem& whole, const History& history) {
    const MachineNames names(whole);
    const auto is_on = [&](const Job& job, Index machine) {
        return job.machines.empty() || names.find(job.machines.front()) == machine;
    };
    std::vector<std::pair<double, Index>> vacated;
    for (const History::Run& run : history.runs) {
        const double pin = whole.jobs[run.row].pin;
        const auto has_it = [&](const Job& job) {
            return job.pin == pin && is_on(job, run.machine);
        };
        if (pin > 0 && std::ranges::none_of(rest.jobs, has_it))
            vacated.emplace_back(pin, run.machine);
    }
    std::ranges::sort(vacated, std::greater());
    vacated.erase(std::ranges::unique(vacated).begin(), vacated.end());
    for (const auto& [pin, machine] : vacated) {
        for (Job& job : rest.jobs) job.pin -= job.pin > pin && is_on(job, machine) ? 1 : 0;
    }
}

/// The problem without the jobs that have started, whose machines are busy until those end.
Problem rest_of(const Directory& directory, const History& history,
                std::vector<std::string>& warnings) {
    const Problem& whole = directory.problem();
    Problem rest = whole;
    for (std::size_t k = rest.machine_table.size(); k < rest.machines && !history.runs.empty(); ++k)
        rest.machine_table.push_back({machine_name(whole, k)});
    std::unordered_map<std::string_view, double> starts;
    for (const auto& [job, row, number, past] : history.runs) {
        Machine& machine = rest.machine_table[number];
        machine.free_from = std::max(machine.free_from.value_or(past.end), past.end);
        const std::string& kind = whole.jobs[row].kind;
        if (has_changeovers(whole)) machine.last_kind = kind.empty() ? no_kind : kind;
        rest.past.push_back(past);
        starts.emplace(past.name, past.start);
    }
    for (const History::Run& run : history.runs) {
        for (const std::string& earlier : whole.jobs[run.row].after) {
            const auto found = starts.find(earlier);
            if (found == starts.end() || found->second > run.past.start)
                warnings.push_back(
                    fmt::format("job \"{}\": it started before \"{}\", which it "
                                "must be after",
                                io::printable(run.past.name), io::printable(earlier)));
        }
    }
    const auto has_started = [&](const std::string& name) { return starts.contains(name); };
    std::erase_if(rest.jobs, [&](const Job& job) { return has_started(job.name); });
    for (Job& job : rest.jobs) std::erase_if(job.after, has_started);
    advance_pins(rest, whole, history);
    return rest;
}

/// Pins the jobs that the plan in force starts before `until`.
void freeze(Problem& problem, const Previous& before, double until) {
    const Directory directory(problem);
    const auto pinned = pinned_jobs(problem, directory.modes());
    const auto is_pinned = [&](const std::string& name) {
        return std::ranges::any_of(directory.modes().rows_of(directory.job(name).value()),
                                   [&](Index row) { return problem.jobs[row].pin > 0; });
    };
    std::map<Index, std::size_t> added;
    for (const auto& [old_job, machine, old_row, entry] : before.steps()) {
        const auto job = directory.job(entry.job);
        if (!job || !old_row || *entry.start >= until || is_pinned(entry.job)) continue;
        Job& row = problem.jobs[directory.row(*job, *machine, entry.mode).value()];
        if (!std::ranges::all_of(row.after, is_pinned)) continue;
        row.pin = static_cast<double>(pinned[*machine].size() + ++added[*machine]);
        row.machines = {machine_name(problem, *machine)};
    }
    erase_rows(problem.jobs, spread_pins(problem.jobs));
}

Problem lengthened(Problem problem, double share) {
    for (Job& job : problem.jobs) {
        for (double* part : {&job.base_time, &job.deterioration, &job.compression})
            *part += *part * share;
        if (job.deterioration_cap) *job.deterioration_cap += *job.deterioration_cap * share;
    }
    return problem;
}

}  // namespace
}  // namespace study

Replanned replan(const Problem& problem, const Day& day, const Labels& labels) {
    using namespace study;
    if (!std::isfinite(day.now) || day.now < problem.now.value_or(day.now))
        throw InputError(fmt::format("now is {}, but must be finite, and never go back", day.now));
    if (!(day.freeze >= 0))
        throw InputError(fmt::format("freeze is {}, but must be 0 or more", day.freeze));
    if (problem.machines > most_plant_machines)
        throw InputError(fmt::format("a replan may have at most {} machines", most_plant_machines));
    validate_but_for_pins(problem);
    const Directory directory(problem);
    const Previous previous(directory, day.previous);
    History history = history_of(directory, day, previous, labels);
    Replanned result{.warnings = std::move(history.warnings)};
    result.problem = rest_of(directory, history, result.warnings);
    result.problem.now = day.now;
    if (result.problem.jobs.empty()) return result;
    validate(result.problem);
    if (day.freeze > 0 && !problem.keep_order)
        freeze(result.problem, previous, day.now + day.freeze);
    return result;
}

Problem with_buffer(Problem problem, double share) {
    if (!(share >= 0 && std::isfinite(share)))
        throw InputError(fmt::format("the buffer is {}, but must be finite and 0 or more", share));
    return study::lengthened(std::move(problem), share);
}

Problem study::without_buffer(Problem problem, double share) {
    return lengthened(std::move(problem), -share / (1 + share));
}

}  // namespace ingot
