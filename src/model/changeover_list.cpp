#include "model/changeover_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "model/column.hpp"
#include "model/words.hpp"

namespace ingot {

bool ChangeoverMatrix::operator==(const ChangeoverMatrix& other) const {
    const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
    return from == other.from && to == other.to && std::ranges::equal(times, other.times, same);
}

ChangeoverList::ChangeoverList(const std::vector<Changeover>& listed,
                               const ChangeoverMatrix& matrix)
    : listed_(listed),
      matrix_(matrix),
      size_(listed.size()),
      numbers_{{start_kind, start}},
      rows_(matrix.from.size()),
      columns_(matrix.to.size()) {
    // Folding the letter case is slow, so it is done once for each spelling.
    std::unordered_map<std::string_view, std::uint32_t> by_spelling;
    const auto number = [&](const std::string& kind) {
        const auto [known, is_new] = by_spelling.try_emplace(kind);
        if (is_new) known->second = numbers_.try_emplace(caseless(kind), kinds()).first->second;
        return known->second;
    };
    pairs_.reserve(listed.size());
    for (const Changeover& changeover : listed) {
        const std::uint32_t from = number(changeover.from);
        pairs_.emplace_back(from, number(changeover.to));
    }

    // A row or a column with no filled cell does not mention its kind.
    std::vector<char> filled_columns(columns_.size());
    auto time = matrix.times.begin();
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        const std::size_t size_before = size_;
        for (char& filled : filled_columns) {
            if (std::isnan(*time++)) continue;
            filled = 1;
            ++size_;
        }
        if (size_ > size_before) rows_[row] = number(matrix.from[row]);
    }
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        if (filled_columns[column] != 0) columns_[column] = number(matrix.to[column]);
    }
}

std::optional<std::uint32_t> ChangeoverList::number_of(std::string_view kind) const {
    const auto found = numbers_.find(caseless(kind));
    return found == numbers_.end() ? std::nullopt : std::optional(found->second);
}

void ChangeoverList::find_faults(
    const std::function<bool(const Entry&, const std::string&)>& report) const {
    const auto pair_of = [&](const Entry& entry) {
        return entry.from_number * kinds() + entry.to_number;
    };
    // Few pairs are given twice, so a first pass finds them, and only their times are remembered.
    std::vector<bool> seen(kinds() * kinds());
    std::vector<bool> repeated(seen.size());
    for_each([&](const Entry& entry) {
        repeated[pair_of(entry)] = seen[pair_of(entry)];
        seen[pair_of(entry)] = true;
    });

    std::unordered_map<std::size_t, double> first_times;
    const auto fault_of = [&](const Entry& entry) -> std::string {
        const double time = entry.time;
        if (const std::string_view wanted = unmet(Domain::not_negative, time); !wanted.empty())
            return fmt::format("takes {}, but must be {}", time, wanted);
        if (entry.from.empty() || entry.to.empty()) return "lacks a kind";
        if (entry.to_number == start && time > 0)
            return fmt::format("takes {}, but nothing changes over to {}", time, start_kind);
        if (!repeated[pair_of(entry)]) return {};
        const double first = first_times.try_emplace(pair_of(entry), time).first->second;
        return first == time ? "" : fmt::format("is given twice, as {} and as {}", first, time);
    };
    bool goes_on = true;
    for_each([&](const Entry& entry) {
        if (const std::string fault = goes_on ? fault_of(entry) : ""; !fault.empty())
            goes_on = report(entry, fault);
    });
}

bool ChangeoverList::has_times_of(const ChangeoverList& other) const {
    std::vector<std::uint32_t> own_numbers(other.kinds());
    for (const auto& [kind, number] : other.numbers_) {
        const auto own = numbers_.find(kind);
        if (own == numbers_.end()) return false;
        own_numbers[number] = own->second;
    }
    std::vector<std::pair<std::size_t, double>> own;
    std::vector<std::pair<std::size_t, double>> others;
    for_each([&](const Entry& entry) {
        own.emplace_back(entry.from_number * kinds() + entry.to_number, entry.time);
    });
    other.for_each([&](const Entry& entry) {
        others.emplace_back(own_numbers[entry.from_number] * kinds() + own_numbers[entry.to_number],
                            entry.time);
    });
    std::ranges::sort(own);
    std::ranges::sort(others);
    return own == others;
}

std::vector<Changeover> all_listed(const std::vector<Changeover>& listed,
                                   const ChangeoverMatrix& matrix) {
    const ChangeoverList list(listed, matrix);
    std::vector<Changeover> all;
    all.reserve(list.size());
    list.for_each([&](const ChangeoverList::Entry& entry) {
        all.push_back({entry.from, entry.to, entry.time});
    });
    return all;
}

void find_changeover_faults(const Problem& problem, std::size_t limit, std::vector<Fault>& faults) {
    const auto add = [&, most = faults.size() + limit](std::string cause) {
        faults.push_back({std::nullopt, "changeovers", std::move(cause)});
        return faults.size() < most;
    };
    const auto& [from, to, times] = problem.changeover_matrix;
    if (times.size() != from.size() * to.size()) {
        add(fmt::format("have a matrix of {} rows and {} columns, but with {} times", from.size(),
                        to.size(), times.size()));
        return;
    }
    const ChangeoverList list(problem);
    if (list.kinds() - 1 > most_kinds) {
        add(fmt::format("have {} kinds, but may have at most {}", list.kinds() - 1, most_kinds));
        return;
    }
    list.find_faults([&](const ChangeoverList::Entry& entry, const std::string& cause) {
        return add(fmt::format("from '{}' to '{}' {}", entry.from, entry.to, cause));
    });
}

std::vector<std::string> unmentioned_kinds(const Problem& problem) {
    const ChangeoverList list(problem);
    std::unordered_set<std::string> seen;
    std::vector<std::string> kinds;
    for (const Job& job : problem.jobs) {
        if (job.kind.empty() || !seen.insert(caseless(job.kind)).second) continue;
        if (list.number_of(job.kind).value_or(ChangeoverList::start) == ChangeoverList::start)
            kinds.push_back(job.kind);
    }
    return kinds;
}

}  // namespace ingot
