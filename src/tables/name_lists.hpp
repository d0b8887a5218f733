#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

// Cells that name other rows: `A;B`, `A, B`, or `['A', 'B']` as Python and JSON write a list.

namespace ingot::io {

/// Writes names as one cell, which `KnownNames::read` reads back if it knows them all.
std::string list_cell(std::span<const std::string> names);

/// "7" for the "7.0" that pandas makes of a whole number in a column with gaps; any other text as
/// it is.
std::string_view without_zero_decimals(std::string_view name);

/// For a cell that names no known kind: the kind that it stands for, such as "7" for "7.0". Empty
/// for a missing value.
std::string kind_meant_by(std::string_view cell);

/// The names of a table's rows, which settle what a cell means.
class KnownNames {
public:
    /// With no `names`, each of the `rows` is named by its position.
    KnownNames(std::span<const std::string> names, std::size_t rows);

    /// The names in a cell, the unknown ones too. The others are spelt as they are known.
    [[nodiscard]] std::vector<std::string> read(std::string_view cell) const;
    /// The known name that is this one, or else is the same in another Unicode form; or null.
    [[nodiscard]] const std::string* find(std::string_view name) const;
    [[nodiscard]] bool has(std::string_view name) const { return find(name) != nullptr; }
    /// Whether a name is one typing error away from a known one. It compares with every name, so it
    /// is slow.
    [[nodiscard]] bool has_one_like(std::string_view name) const;

private:
    [[nodiscard]] std::vector<std::string> split_cell(std::string_view cell) const;
    [[nodiscard]] bool has_all(std::span<const std::string> names) const;

    std::unordered_set<std::string> names_;
    /// The names that are not plain ASCII, by their normal form.
    std::unordered_map<std::string, std::string> by_form_;
};

}  // namespace ingot::io
