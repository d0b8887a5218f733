#include "fit/kind_index.hpp"

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "model/modes.hpp"
#include "model/words.hpp"
#include "text/text.hpp"
#include "text/typed_time.hpp"
#include "text/unicode.hpp"
#include "text/units.hpp"

namespace ingot::fitting {

bool is_same_way(const Kind& one, const Kind& other) {
    return caseless(one.mode) == caseless(other.mode) &&
           share_a_machine(one.machines, other.machines);
}

bool suits(const Kind& kind, const Job& job) {
    return (job.mode.empty() || kind.mode.empty() ||
            io::comparable(job.mode) == io::comparable(kind.mode)) &&
           share_a_machine(job.machines, kind.machines);
}

KindIndex::KindIndex(Kinds kinds, std::string_view time_unit) : kinds_(std::move(kinds)) {
    const auto to = io::time_unit_named(time_unit);
    for (Kind& kind : kinds_) {
        const std::string shown = io::printable(kind.name);
        std::vector<std::size_t>& rows = positions_[caseless(kind.name)];
        by_form_.try_emplace(io::comparable(kind.name), caseless(kind.name));
        if (std::ranges::any_of(rows,
                                [&](std::size_t row) { return is_same_way(kinds_[row], kind); }))
            throw InputError(fmt::format("two kinds are called \"{}\"", shown));
        if (rows.size() == most_modes)
            throw InputError(fmt::format("kind \"{}\" has more than {} modes", shown, most_modes));
        rows.push_back(static_cast<std::size_t>(&kind - kinds_.data()));
        for (const auto& [column, value] : kind.numbers) {
            if (const std::string cause = fault_of(column, value); !cause.empty())
                throw InputError(
                    fmt::format("kind \"{}\", {}: {}", shown, io::printable(column), cause));
        }
        const auto from = io::time_unit_named(kind.time_unit);
        if (!from || !to) continue;
        kind.time_unit = to->name;
        for (const KindColumn& column : kind_columns()) {
            const auto number = kind.numbers.find(column.name);
            if (number != kind.numbers.end() && io::counts_time(column.quantity))
                number->second = io::converted(number->second, *from, *to);
        }
    }
}

std::string KindIndex::key_of(std::string_view name) const {
    std::string key = caseless(name);
    if (positions_.contains(key)) return key;
    const auto other = by_form_.find(io::comparable(name));
    return other == by_form_.end() ? key : other->second;
}

bool KindIndex::has(std::string_view name) const { return positions_.contains(key_of(name)); }

std::vector<const Kind*> KindIndex::rows_of(std::string_view name) const {
    auto found = positions_.find(key_of(name));
    if (found == positions_.end() && (name.empty() || positions_.size() == 1))
        found = positions_.find(any_kind);
    std::vector<const Kind*> rows;
    if (found == positions_.end()) return rows;
    for (const std::size_t row : found->second) rows.push_back(&kinds_[row]);
    return rows;
}

const Kind* KindIndex::find(const Job& job) const {
    const Kind* found = nullptr;
    for (const Kind* kind : rows_of(job.kind)) {
        if (suits(*kind, job) && (found == nullptr || caseless(kind->mode) == caseless(job.mode)))
            found = kind;
    }
    return found;
}

}  // namespace ingot::fitting
