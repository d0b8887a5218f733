#include "model/modes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "model/job_columns.hpp"
#include "model/words.hpp"

namespace ingot {
namespace {

std::string shown_cell(const Job& job, const JobColumn& column) {
    const Overloaded show{
        [](double value) { return fmt::format("{}", value); },
        [](const Limit& value) { return value ? fmt::format("{}", *value) : "empty"; },
        [](const std::string& text) { return text.empty() ? "empty" : "'" + text + "'"; },
        [](const Names& names) {
            return names.empty() ? "empty" : fmt::format("'{}'", fmt::join(names, "; "));
        }};
    return column.visit([&](auto member) -> std::string { return show(job.*member); });
}

bool agree(const Job& one, const Job& other, const JobColumn& column) {
    const Overloaded same{
        [](const std::string& a, const std::string& b) { return caseless(a) == caseless(b); },
        [](const Names& a, const Names& b) { return std::ranges::is_permutation(a, b); },
        [](const auto& a, const auto& b) { return a == b; }};
    return column.visit([&](auto member) { return same(one.*member, other.*member); });
}

}  // namespace

Modes::Modes(std::span<const Job> rows) : jobs_(rows.size()) {
    const auto is_plain = [](const Job& row) { return row.mode.empty() && row.machines.empty(); };
    if (std::ranges::all_of(rows, is_plain)) return;
    std::unordered_map<std::string_view, std::uint32_t> numbers;
    for (std::uint32_t row = 0; row < rows.size(); ++row) {
        const auto [known, is_new] = numbers.try_emplace(rows[row].name, numbers.size());
        if (is_new) rows_.emplace_back();
        job_of_.push_back(known->second);
        rows_[known->second].push_back(row);
    }
    jobs_ = rows_.size();
}

std::size_t count_jobs(const Problem& problem) { return Modes(problem.jobs).jobs(); }

bool share_a_machine(std::span<const std::string> one, std::span<const std::string> other) {
    if (one.empty() || other.empty()) return true;
    std::unordered_set<std::string> names;
    for (const std::string& name : one) names.insert(caseless(name));
    return std::ranges::any_of(
        other, [&](const std::string& name) { return names.contains(caseless(name)); });
}

void find_mode_faults(const Problem& problem, const Modes& modes, std::size_t limit,
                      std::vector<Fault>& faults) {
    const std::size_t before = faults.size();
    for (std::size_t job = 0; job < modes.jobs() && faults.size() - before < limit; ++job) {
        const std::vector<std::uint32_t> rows = modes.rows_of(job);
        if (rows.size() > most_modes) {
            faults.push_back({rows[most_modes], "job",
                              fmt::format("it has {} modes, but a job may have at most {}",
                                          rows.size(), most_modes)});
            continue;
        }
        const Job& first = problem.jobs[rows.front()];
        for (std::size_t k = 1; k < rows.size(); ++k) {
            const Job& row = problem.jobs[rows[k]];
            const auto is_same_way = [&](std::uint32_t earlier) {
                const Job& other = problem.jobs[earlier];
                return caseless(other.mode) == caseless(row.mode) &&
                       share_a_machine(other.machines, row.machines);
            };
            if (std::ranges::any_of(std::span(rows).first(k), is_same_way)) {
                faults.push_back({rows[k], "job",
                                  "an earlier job has the same name; rows of one job must differ "
                                  "in mode, or share no machine"});
                continue;
            }
            for (const JobColumn& column : job_columns()) {
                if (!column.is_shared_by_modes || agree(first, row, column)) continue;
                faults.push_back(
                    {rows[k], std::string(column.name),
                     fmt::format("is {}, but {} in the job's first row; all modes of a job have "
                                 "the same {}",
                                 shown_cell(row, column), shown_cell(first, column), column.name)});
            }
        }
    }
}

}  // namespace ingot
