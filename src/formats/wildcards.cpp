#include "formats/wildcards.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "ingot/error.hpp"
#include "model/changeover_list.hpp"
#include "model/column.hpp"
#include "text/unicode.hpp"

namespace ingot::io {
namespace {

constexpr std::size_t most_pairs = 1'000'000;

/// Each `*` stands for any text.
bool matches(std::string_view pattern, std::string_view name) {
    const std::size_t first = pattern.find('*');
    if (first == std::string_view::npos) return pattern == name;
    if (!name.starts_with(pattern.substr(0, first))) return false;
    name.remove_prefix(first);
    pattern.remove_prefix(first + 1);
    for (std::size_t star = 0; (star = pattern.find('*')) != std::string_view::npos;) {
        const std::size_t at = name.find(pattern.substr(0, star));
        if (at == std::string_view::npos) return false;
        name.remove_prefix(at + star);
        pattern.remove_prefix(star + 1);
    }
    return name.ends_with(pattern);
}

class Expansion {
public:
    Expansion(std::span<const std::string> froms, std::span<const std::string> tos) {
        for (const std::string& kind : froms) froms_.emplace(comparable(kind), kind);
        for (const std::string& kind : tos) tos_.emplace(comparable(kind), kind);
    }

    [[nodiscard]] bool is_pattern(const std::string& name) const {
        return name.find('*') != std::string::npos && !froms_.contains(comparable(name));
    }
    [[nodiscard]] bool has_pattern(const Changeover& row) const {
        return is_pattern(row.from) || is_pattern(row.to);
    }

    void keep(const Changeover& row) {
        for (const std::string& machine : machines_of(row))
            given_.emplace(comparable(row.from), comparable(row.to), comparable(machine));
    }

    /// False if it matches no pair.
    bool add(const Changeover& row) {
        const int rank = rank_of(row.from) + rank_of(row.to);
        const Kinds tos = matching(row.to, tos_);
        const Kinds froms = comparable(row.from) == start_kind ? Kinds{{start_kind, start_kind}}
                                                               : matching(row.from, froms_);
        for (const auto& [from_key, from] : froms) {
            for (const auto& [to_key, to] : tos) {
                if (from_key == to_key) continue;
                for (const std::string& machine : machines_of(row)) {
                    const Changeover pair{from, to, row.time, row.resource,
                                          machine.empty() ? Names{} : Names{machine}};
                    offer({from_key, to_key, comparable(machine)}, rank, pair);
                }
            }
        }
        return !froms.empty() && !tos.empty();
    }

    void append_to(std::vector<Changeover>& changeovers) && {
        for (auto& [key, best] : best_) changeovers.push_back(std::move(best.second));
    }

private:
    /// The kinds as they are spelt, by the form in which they are compared.
    using Kinds = std::map<std::string, std::string>;
    /// Two kinds and a machine, in that form.
    using Key = std::tuple<std::string, std::string, std::string>;

    static Names machines_of(const Changeover& row) {
        return row.machines.empty() ? Names{""} : row.machines;
    }

    [[nodiscard]] int rank_of(const std::string& name) const {
        return !is_pattern(name) ? 2 : name == "*" ? 0 : 1;
    }

    [[nodiscard]] Kinds matching(const std::string& name, const Kinds& kinds) const {
        const std::string key = comparable(name);
        const bool is_open = is_pattern(name);
        Kinds found;
        for (const auto& kind : kinds) {
            if (is_open ? matches(key, kind.first) : key == kind.first) found.insert(kind);
        }
        return found;
    }

    void offer(const Key& key, int rank, const Changeover& pair) {
        if (++offers_ > most_pairs)
            throw InputError(fmt::format(
                "the changeovers' wildcards stand for more than {} pairs of kinds", most_pairs));
        if (given_.contains(key)) return;
        auto& [best_rank, best] = best_.try_emplace(key, rank, pair).first->second;
        if (std::tie(rank, pair.time, pair.resource) >
            std::tie(best_rank, best.time, best.resource)) {
            best_rank = rank;
            best = pair;
        }
    }

    Kinds froms_;
    Kinds tos_;
    std::set<Key> given_;
    std::map<Key, std::pair<int, Changeover>> best_;
    std::size_t offers_ = 0;
};

}  // namespace

void expand_wildcards(Problem& problem, std::span<const std::string> froms,
                      std::span<const std::string> tos) {
    Expansion expansion(froms, tos);
    const auto is_pattern = [&](const std::string& name) { return expansion.is_pattern(name); };
    const auto has_pattern = [&](const Changeover& row) { return expansion.has_pattern(row); };
    const ChangeoverMatrix& matrix = problem.changeover_matrix;
    if (std::ranges::none_of(problem.changeovers, has_pattern) &&
        std::ranges::none_of(matrix.from, is_pattern) &&
        std::ranges::none_of(matrix.to, is_pattern))
        return;
    const std::vector<Changeover> rows = all_listed(problem.changeovers, matrix);
    for (const Changeover& row : rows) {
        if (!has_pattern(row)) expansion.keep(row);
    }
    std::vector<Changeover> kept;
    for (const Changeover& row : rows) {
        // A pattern that matches nothing stays, to be reported as any such name is.
        if (!has_pattern(row) || !expansion.add(row)) kept.push_back(row);
    }
    std::move(expansion).append_to(kept);
    problem.changeovers = std::move(kept);
    problem.changeover_matrix = {};
}

}  // namespace ingot::io
