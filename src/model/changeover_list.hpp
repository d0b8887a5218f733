#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "ingot/problem.hpp"

namespace ingot {

/// The changeovers that the user gave, as one list: first those that were listed, and then the
/// filled cells of the matrix. Kinds that differ only in letter case get the same number. It refers
/// to what it was made from.
class ChangeoverList {
public:
    struct Entry {
        const std::string& from;
        const std::string& to;
        double time;
        std::uint32_t from_number;
        std::uint32_t to_number;
        /// Its index among those listed, or else their count plus its index among the cells.
        std::size_t index;
        double resource = 0;
        std::span<const std::string> machines = {};  // NOLINT(readability-redundant-member-init)
    };

    /// The number of the machine before its first job.
    static constexpr std::uint32_t start = 0;

    /// The matrix must have a time for each of its cells.
    ChangeoverList(const std::vector<Changeover>& listed, const ChangeoverMatrix& matrix);
    explicit ChangeoverList(const Problem& problem)
        : ChangeoverList(problem.changeovers, problem.changeover_matrix) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    /// The number of kinds that some entry mentions. The start always counts as one.
    [[nodiscard]] std::size_t kinds() const { return numbers_.size(); }
    /// Empty if no entry mentions the kind.
    [[nodiscard]] std::optional<std::uint32_t> number_of(std::string_view kind) const;

    template <class Visit>
    void for_each(const Visit& visit) const {
        std::size_t index = 0;
        for (const Changeover& each : listed_) {
            visit(Entry{each.from, each.to, each.time, pairs_[index].first, pairs_[index].second,
                        index, each.resource, each.machines});
            ++index;
        }
        auto time = matrix_.times.begin();
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            for (std::size_t column = 0; column < columns_.size(); ++column, ++time, ++index) {
                if (std::isnan(*time)) continue;
                visit(Entry{matrix_.from[row], matrix_.to[column], *time, rows_[row],
                            columns_[column], index});
            }
        }
    }

    /// Reports each number that is negative or not finite, each empty kind, and each pair that is
    /// given different numbers for one machine, until `report` returns false. There must be at most
    /// `most_kinds`.
    void find_faults(const std::function<bool(const Entry&, const std::string&)>& report) const;

    /// Whether both give the same numbers to the same pairs and machines, in any order.
    [[nodiscard]] bool has_times_of(const ChangeoverList& other) const;

private:
    const std::vector<Changeover>& listed_;
    const ChangeoverMatrix& matrix_;
    std::size_t size_;
    std::unordered_map<std::string, std::uint32_t> numbers_;
    /// The numbers of the kinds of each listed changeover, and of the matrix's rows and columns.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs_;
    std::vector<std::uint32_t> rows_;
    std::vector<std::uint32_t> columns_;
};

inline bool has_changeovers(const Problem& problem) {
    return !problem.changeovers.empty() || !problem.changeover_matrix.times.empty();
}

/// Every changeover of both, as a plain list.
std::vector<Changeover> all_listed(const std::vector<Changeover>& listed,
                                   const ChangeoverMatrix& matrix);

/// Adds the first `limit` faults of the problem's changeovers.
void find_changeover_faults(const Problem& problem, std::size_t limit, std::vector<Fault>& faults);

/// The jobs' kinds that the changeovers never mention, each once, as they are first spelt.
std::vector<std::string> unmentioned_kinds(const Problem& problem);

}  // namespace ingot
