#include "fit/kind_index.hpp"

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "model/words.hpp"
#include "text/text.hpp"
#include "text/typed_time.hpp"
#include "text/units.hpp"

namespace ingot::fitting {

KindIndex::KindIndex(Kinds kinds, std::string_view time_unit) : kinds_(std::move(kinds)) {
    const auto to = io::time_unit_named(time_unit);
    for (Kind& kind : kinds_) {
        const std::string shown = io::printable(kind.name);
        if (!positions_.emplace(caseless(kind.name), positions_.size()).second)
            throw InputError(fmt::format("two kinds are called \"{}\"", shown));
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

bool KindIndex::has(std::string_view name) const { return positions_.contains(caseless(name)); }

const Kind* KindIndex::find(std::string_view name) const {
    auto found = positions_.find(caseless(name));
    if (found == positions_.end() && (name.empty() || kinds_.size() == 1))
        found = positions_.find(any_kind);
    return found == positions_.end() ? nullptr : &kinds_[found->second];
}

}  // namespace ingot::fitting
