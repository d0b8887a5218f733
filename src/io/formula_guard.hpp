#pragma once

#include <string_view>

// A spreadsheet runs a cell such as =1+1 as a formula, quoted or not. An apostrophe in front keeps
// it as text. Names that already have apostrophes before such a sign get one more, so that reading
// can always take exactly one away.

namespace ingot::io {

inline constexpr char formula_guard = '\'';

constexpr bool needs_formula_guard(std::string_view name) {
    constexpr std::string_view formula_signs = "=+-@\t\r";
    const auto first = name.find_first_not_of(formula_guard);
    return first != std::string_view::npos &&
           formula_signs.find(name[first]) != std::string_view::npos;
}

constexpr std::string_view without_formula_guard(std::string_view cell) {
    return cell.starts_with(formula_guard) && needs_formula_guard(cell) ? cell.substr(1) : cell;
}

}  // namespace ingot::io
