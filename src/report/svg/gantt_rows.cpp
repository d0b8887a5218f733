#include "report/svg/gantt_rows.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

namespace ingot::svg {
namespace {

Deadline deadline_of(const PlannedJob& step) {
    using enum Deadline::State;
    const double time = *step.deadline;
    return {time, step.end, step.deadline_binds ? binds : step.end > time ? missed : kept};
}

bool is_tighter(const Deadline& a, const Deadline& b) {
    return std::pair(a.state, a.end - a.time) > std::pair(b.state, b.end - b.time);
}

void add(Row& row, const PlannedJob& step, DurationParts parts, double start_time) {
    // The best plans often free the machine just at a release, but for rounding.
    const double rounding = rounding_of_time(step.start, start_time);
    const bool waits = step.release && step.start - *step.release > rounding;
    row.waits = row.waits || waits;
    row.changeover += step.changeover;
    row.idle += step.idle;
    row.end = step.end;
    row.lost += waits || !step.release ? parts.lost : 0;
    row.saved += parts.saved;
    row.resource += step.resource;
    row.other_resource += step.base_resource + step.changeover_resource;
    row.cold += step.cold ? 1 : 0;
    row.weight += step.weight;
    row.late_jobs += step.late > 0 ? 1 : 0;
    row.late = std::max(row.late, step.late);
    if (step.due && (!row.due || step.end - *step.due > row.due->end - row.due->time)) {
        row.due = Due{*step.due, step.end};
    }
    if (step.release && (!row.release || step.release < row.release)) row.release = step.release;
    if (step.deadline && (!row.deadline || is_tighter(deadline_of(step), *row.deadline))) {
        row.deadline = deadline_of(step);
    }
}

}  // namespace

std::size_t jobs_per_row(std::size_t jobs) {
    constexpr std::size_t most_named = 50;
    constexpr std::size_t most_groups = 30;
    if (jobs <= most_named) return 1;
    for (std::size_t power = 1;; power *= 10) {
        for (const std::size_t factor : {2U, 5U, 10U}) {
            if (jobs <= most_groups * factor * power) return factor * power;
        }
    }
}

std::vector<Row> rows_of(const Schedule& run, const MachineRules& machines, std::size_t per_row) {
    const Plan& plan = run.plan;
    std::vector<Row> rows;
    std::size_t last = 0;
    for (std::size_t k = 0; k < plan.jobs.size(); ++k) {
        const PlannedJob& step = plan.jobs[k];
        if (k == last) {
            do {
                ++last;
            } while (last < std::min(k + per_row, plan.jobs.size()) &&
                     plan.jobs[last].machine == step.machine);
            const bool is_first = k == 0 || plan.jobs[k - 1].machine != step.machine;
            rows.push_back({.name = per_row == 1    ? step.name
                                    : last == k + 1 ? std::to_string(last)
                                                    : fmt::format("{}–{}", k + 1, last),
                            .machine = static_cast<double>(step.machine + 1),
                            .mode = last == k + 1 ? step.mode : "",
                            .free = is_first ? plan.start_time + machines.free_from(step.machine)
                                             : rows.back().end,
                            .start = step.start});
        } else {
            // A row's pauses are added up before its bar.
            rows.back().start += step.changeover + step.idle;
        }
        add(rows.back(), step, run.parts[k], plan.start_time);
    }
    return rows;
}

}  // namespace ingot::svg
