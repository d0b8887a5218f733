#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

// Cells that name other rows: `A;B`, `A, B`, or `['A', 'B']` as Python and JSON write a list.

namespace ingot::io {

/// A cell from which `KnownNames::read` gives the same names, if it knows them all.
std::string list_cell(std::span<const std::string> names);

/// "7" for the "7.0" that pandas makes of a whole number in a column with gaps; any other text as
/// it is.
std::string_view without_zero_decimals(std::string_view name);

/// The kind that a cell means, if it is none that is known as it stands; empty for a missing value.
std::string kind_meant_by(std::string_view cell);

/// The names of a table's rows, which settle what a cell means.
class KnownNames {
public:
    /// With no `names`, each of the `rows` is named by its position.
    KnownNames(std::span<const std::string> names, std::size_t rows);

    /// The names in a cell, the unknown ones too.
    [[nodiscard]] std::vector<std::string> read(std::string_view cell) const;
    [[nodiscard]] bool has(std::string_view name) const {
        return names_.contains(std::string(name));
    }
    /// Whether a name is a slip of the keys away from a known one. It tries them all.
    [[nodiscard]] bool has_one_like(std::string_view name) const;

private:
    [[nodiscard]] bool has_all(std::span<const std::string> names) const;

    std::unordered_set<std::string> names_;
};

}  // namespace ingot::io
