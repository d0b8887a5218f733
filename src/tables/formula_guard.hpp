#pragma once

#include <algorithm>
#include <string_view>

#include "tables/totals.hpp"
#include "text/text.hpp"

// A spreadsheet runs a cell such as =1+1 as a formula, quoted or not. An apostrophe in front keeps
// it as text. In the same way, 'Total is a job and never a totals row. Names that already look
// guarded get one more apostrophe, so that reading can always take exactly one away.
//
// Before a full-width sign, an apostrophe is a guard only in a quoted cell. Ingot 0.1 wrote such
// names bare and unguarded, so in a bare cell the apostrophe belongs to the name.

namespace ingot::io {

inline constexpr char formula_guard = '\'';

constexpr std::string_view after_leading(char skipped, std::string_view name) {
    return name.substr(std::min(name.find_first_not_of(skipped), name.size()));
}

/// Whether a full-width =, +, - or @ follows any apostrophes and spaces.
inline bool has_wide_sign(std::string_view name) {
    name = after_leading(' ', after_leading(formula_guard, name));
    return take_any(name, {"\uFF1D", "\uFF0B", "\uFF0D", "\uFF20"});
}

/// Whether a sign follows any apostrophes. Spaces before it are no defence: an import may trim
/// them.
inline bool has_sign(std::string_view name) {
    return after_leading(' ', after_leading(formula_guard, name)).find_first_of("=+-@\t\r\n") ==
               0 ||
           has_wide_sign(name);
}

inline bool needs_formula_guard(std::string_view name) {
    return has_sign(name) ||
           (name.starts_with(formula_guard) && is_totals_label(after_leading(formula_guard, name)));
}

inline std::string_view without_formula_guard(std::string_view cell, bool quoted) {
    const bool guarded = cell.starts_with(formula_guard) && needs_formula_guard(cell) &&
                         (quoted || !has_wide_sign(cell));
    return guarded ? cell.substr(1) : cell;
}

}  // namespace ingot::io
