#include "formats/csv_cells.hpp"

#include "tables/formula_guard.hpp"
#include "tables/name_lists.hpp"
#include "tables/totals.hpp"
#include "text/number.hpp"

namespace ingot::io {
namespace {

/// Semicolons and tabs count too: a spreadsheet may split on them, and so start a formula.
/// Bare, a name that starts with # would be a comment.
bool needs_quotes(std::string_view name) {
    return name.find_first_of(",;\t\"\r\n") != std::string_view::npos || name.starts_with(' ') ||
           name.ends_with(' ') || name.starts_with('#') || has_wide_sign(name);
}

void append_text(std::string& out, std::string_view name, bool guarded) {
    const bool quoted = needs_quotes(name);
    if (quoted) out += '"';
    if (guarded) out += formula_guard;
    for (const char character : name) {
        if (character == '"') out += '"';
        out += character;
    }
    if (quoted) out += '"';
}

}  // namespace

void append_cell(std::string& out, double value) { append_number(out, value); }

void append_cell(std::string& out, bool value) { out += value ? "true" : "false"; }

void append_cell(std::string& out, const Limit& value) {
    if (value) append_number(out, *value);
}

void append_cell(std::string& out, const std::string& text) {
    append_text(out, text, needs_formula_guard(text) || is_totals_label(text));
}

void append_cell(std::string& out, const Names& names) { append_cell(out, list_cell(names)); }

void append_name(std::string& out, std::string_view name) {
    append_text(out, name, needs_formula_guard(name));
}

}  // namespace ingot::io
