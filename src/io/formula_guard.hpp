#pragma once

#include <algorithm>
#include <string_view>

#include "io/table/totals.hpp"

// A spreadsheet runs a cell such as =1+1 as a formula, quoted or not. An apostrophe in front keeps
// it as text. In the same way, 'Total is a job and never a totals row. Names that already look
// guarded get one more apostrophe, so that reading can always take exactly one away.

namespace ingot::io {

inline constexpr char formula_guard = '\'';

constexpr std::string_view after_apostrophes(std::string_view name) {
    return name.substr(std::min(name.find_first_not_of(formula_guard), name.size()));
}

/// Spaces before the sign are no defence: an import may trim them.
constexpr bool starts_formula(std::string_view name) {
    constexpr std::string_view formula_signs = "=+-@\t\r";
    const auto first = name.find_first_not_of(" \n");
    return first != std::string_view::npos &&
           formula_signs.find(name[first]) != std::string_view::npos;
}

inline bool is_guarded(std::string_view cell) {
    return cell.starts_with(formula_guard) &&
           (starts_formula(after_apostrophes(cell)) || is_totals_label(after_apostrophes(cell)));
}

inline bool needs_formula_guard(std::string_view name) {
    return starts_formula(name) || is_guarded(name);
}

inline std::string_view without_formula_guard(std::string_view cell) {
    return is_guarded(cell) ? cell.substr(1) : cell;
}

}  // namespace ingot::io
