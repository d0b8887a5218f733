#include "model/changeover_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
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

    std::map<std::pair<std::size_t, std::string>, std::pair<double, double>> firsts;
    const auto clash_of = [&](const Entry& entry, const std::string& machine) -> std::string {
        const auto [time, resource] =
            firsts.try_emplace({pair_of(entry), caseless(machine)}, entry.time, entry.resource)
                .first->second;
        const std::string twice =
            machine.empty() ? "is given twice" : fmt::format("is given twice for '{}'", machine);
        if (time != entry.time) return fmt::format("{}, as {} and as {}", twice, time, entry.time);
        if (resource == entry.resource) return {};
        return fmt::format("{}, with a resource of {} and of {}", twice, resource, entry.resource);
    };
    const auto fault_of = [&](const Entry& entry) -> std::string {
        const double time = entry.time;
        if (const std::string_view wanted = unmet(Domain::not_negative, time); !wanted.empty())
            return fmt::format("takes {}, but must be {}", time, wanted);
        if (const std::string_view wanted = unmet(Domain::not_negative, entry.resource);
            !wanted.empty())
            return fmt::format("uses {}, but must be {}", entry.resource, wanted);
        if (entry.from.empty() || entry.to.empty()) return "lacks a kind";
        if (entry.to_number == start && time > 0)
            return fmt::format("takes {}, but nothing changes over to {}", time, start_kind);
        if (entry.to_number == start && entry.resource > 0)
            return fmt::format("uses {}, but nothing changes over to {}", entry.resource,
                               start_kind);
        if (!repeated[pair_of(entry)]) return {};
        for (const std::string& machine : entry.machines) {
            if (std::string clash = clash_of(entry, machine); !clash.empty()) return clash;
        }
        return entry.machines.empty() ? clash_of(entry, "") : "";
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
    // A pair with its time; or for a plant, with its resource and each of its machines too.
    using Plain = std::pair<std::size_t, double>;
    using Numbers = std::pair<std::vector<Plain>, std::set<std::tuple<Plain, double, std::string>>>;
    const auto note = [&](Numbers& numbers, std::size_t from, std::size_t to, const Entry& entry) {
        const Plain plain{from * kinds() + to, entry.time};
        numbers.first.push_back(plain);
        if (entry.resource != 0) numbers.second.emplace(plain, entry.resource, "");
        for (const std::string& machine : entry.machines)
            numbers.second.emplace(plain, entry.resource, caseless(machine));
    };
    Numbers own;
    Numbers others;
    for_each([&](const Entry& entry) { note(own, entry.from_number, entry.to_number, entry); });
    other.for_each([&](const Entry& entry) {
        note(others, own_numbers[entry.from_number], own_numbers[entry.to_number], entry);
    });
    std::ranges::sort(own.first);
    std::ranges::sort(others.first);
    return own == others;
}

std::vector<Changeover> all_listed(const std::vector<Changeover>& listed,
                                   const ChangeoverMatrix& matrix) {
    const ChangeoverList list(listed, matrix);
    std::vector<Changeover> all;
    all.reserve(list.size());
    list.for_each([&](const ChangeoverList::Entry& entry) {
        all.push_back({entry.from,
                       entry.to,
                       entry.time,
                       entry.resource,
                       {entry.machines.begin(), entry.machines.end()}});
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
    std::unordered_set<std::string> named;
    for (const Changeover& changeover : problem.changeovers) {
        for (const std::string& machine : changeover.machines) named.insert(caseless(machine));
    }
    if (named.size() * (list.kinds() - 1) * (list.kinds() - 1) > most_kinds * most_kinds) {
        add(
            fmt::format("name {} machines and {} kinds, but the machines times the pairs of kinds "
                        "may be at most {}",
                        named.size(), list.kinds() - 1, most_kinds * most_kinds));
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
