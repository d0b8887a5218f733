#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "fit/kind_columns.hpp"

namespace ingot::fitting {

/// Kinds in one time unit, by their names in any letter case.
class KindIndex {
public:
    /// Throws InputError for a repeated name, or a number that is not valid.
    KindIndex(Kinds kinds, std::string_view time_unit);

    [[nodiscard]] bool has(std::string_view name) const;
    /// `any_kind` stands for no name, and for every name if it is the only kind. Null if none does.
    [[nodiscard]] const Kind* find(std::string_view name) const;
    [[nodiscard]] const Kinds& all() const { return kinds_; }

private:
    Kinds kinds_;
    std::unordered_map<std::string, std::size_t> positions_;
};

}  // namespace ingot::fitting
