#include "oracle/plant.hpp"

#include <algorithm>
#include <map>

namespace ingot::oracle {

Furnace::Furnace(const Problem& problem, std::size_t number)
    : problem_(&problem),
      row_(problem.machine_table.empty() ? Machine{std::to_string(number + 1)}
                                         : problem.machine_table.at(number)),
      speed_(row_.speed),
      free_from_(std::max(problem.start_time, row_.free_from.value_or(problem.start_time))) {}

bool Furnace::is_among(const std::vector<std::string>& names) const {
    return names.empty() || std::ranges::count(names, row_.name) > 0;
}

Changeover Furnace::changeover(const Job* before, const Job& job) const {
    const std::string first = row_.last_kind.empty() ? "(start)" : row_.last_kind;
    const std::string& from = before == nullptr ? first : before->kind;
    const Changeover* found = nullptr;
    for (const Changeover& entry : problem_->changeovers) {
        if (entry.from == from && entry.to == job.kind && is_among(entry.machines) &&
            (found == nullptr || !entry.machines.empty()))
            found = &entry;
    }
    if (found != nullptr) return *found;
    const auto& [rows, columns, times] = problem_->changeover_matrix;
    const auto row = std::ranges::find(rows, from);
    const auto column = std::ranges::find(columns, job.kind);
    if (row == rows.end() || column == columns.end()) return {};
    return {.time = times[(row - rows.begin()) * std::ssize(columns) + (column - columns.begin())]};
}

std::vector<OpenSpan> Furnace::open_spans(const Rational& time) const {
    Rational until = time;
    Rational period = 0;
    for (const Downtime& span : problem_->downtime) {
        if (!is_among(span.machines)) continue;
        until = std::max(until, Rational(span.to));
        period = std::max(period, Rational(span.every.value_or(0)));
    }
    until += 3 * period;

    std::vector<std::pair<Rational, Rational>> closed;
    for (const Downtime& span : problem_->downtime) {
        if (!is_among(span.machines) || span.from == span.to) continue;
        for (Rational shift = 0; span.from + shift <= until; shift += *span.every) {
            closed.emplace_back(span.from + shift, span.to + shift);
            if (!span.every) break;
        }
    }
    std::ranges::sort(closed);
    std::vector<OpenSpan> open;
    Rational from = problem_->start_time;
    for (const auto& [begins, ends] : closed) {
        // A span of no length still holds a job that takes no time.
        if (begins >= from) open.push_back({from, begins});
        from = std::max(from, ends);
    }
    if (period == 0) open.push_back({from, std::nullopt});
    return open;
}

bool has_equal_machines(const Problem& problem) {
    const auto names_none = [](const auto& row) { return row.machines.empty(); };
    return problem.machine_table.empty() && std::ranges::all_of(problem.jobs, names_none) &&
           std::ranges::all_of(problem.changeovers, names_none) &&
           std::ranges::all_of(problem.downtime, names_none);
}

std::vector<std::vector<std::size_t>> modes_by_job(const Problem& problem) {
    std::vector<std::vector<std::size_t>> modes;
    std::map<std::string, std::size_t> numbers;
    for (std::size_t row = 0; row < problem.jobs.size(); ++row) {
        const auto [entry, is_new] = numbers.emplace(problem.jobs[row].name, modes.size());
        if (is_new) modes.emplace_back();
        modes[entry->second].push_back(row);
    }
    return modes;
}

}  // namespace ingot::oracle
