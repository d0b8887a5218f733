#include "tables/stacked_header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "text/header_unit.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

constexpr std::size_t most_rows = 4;

std::size_t count_fields(const Row& row, const Schema& schema) {
    std::set<std::string_view> fields{{}};
    for (std::size_t i = 0; i < row.cells.size(); ++i) fields.insert(schema.field_at(row, i));
    return fields.size() - 1;
}

std::string own_text(const Cell& cell) {
    return cell.merged ? "" : std::string(trimmed(cell.text));
}

/// Whether a row holds the header's units. It does if it has no label and no figure, as in
/// ",min,m3", or if every cell is surely a unit.
bool holds_units(const Row& row, const Row& header, const Schema& schema) {
    const auto is_plain = [](const Cell& cell) {
        return cell.kind != Cell::Kind::error &&
               cell.text.find_first_of("456789") == std::string_view::npos;
    };
    const std::string required = own_text(cell_at(row, *schema.required_column(header)));
    if (time_unit_named(required) && schema.records_need_a_number()) return true;
    // If records need no number, a row of text may be a record, and so is not taken for units.
    if (!schema.records_need_a_number() && !required.empty() && required != "-") return false;
    bool all_units = true;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
        const std::string text = own_text(row.cells[i]);
        const std::string_view field = schema.field_at(header, i);
        if (field == schema.subject().label &&
            (text.empty() || text == "-" || text == "unit" || text == "Unit"))
            return std::ranges::all_of(row.cells, is_plain);
        all_units = all_units && (text.empty() || is_unit(text));
    }
    return all_units;
}

/// pandas writes the name of its index on a row of its own, below the header's empty first cells.
bool names_the_index(const Row& row, const Row& header) {
    const std::size_t index_columns = first_filled(header);
    for (std::size_t i = index_columns; i < row.cells.size(); ++i) {
        if (!is_blank(row.cells[i])) return false;
    }
    return index_columns > 0 && count_filled(row) == index_columns;
}

/// Joins one column's upper and lower header cells. `group` is the nearest text in the upper row,
/// at this column or to its left, since a merged cell may span several.
std::string joined(const std::string& upper, const std::string& lower, const std::string& group,
                   bool is_units, const Schema& schema) {
    const auto is_named = [&](const std::string& text) { return !schema.field_of(text).empty(); };
    if (lower.empty()) return upper;
    const bool is_bracketed = lower.starts_with('(') || lower.starts_with('[');
    if (is_named(upper) && (is_units || is_unit(lower)))
        return upper + (is_bracketed ? ' ' + lower : " (" + lower + ')');
    if (!upper.empty() || !is_named(group)) {
        for (const std::string& both :
             {fmt::format("{} {}", group, lower), fmt::format("{} {}", lower, group)}) {
            if (!group.empty() && is_named(both)) return both;
        }
    }
    return upper.empty() || is_named(lower) ? lower : upper + ' ' + lower;
}

KeptRow stacked(const Row& upper, const Row& lower, bool is_units, const Schema& schema) {
    std::vector<std::string> texts(std::max(upper.cells.size(), lower.cells.size()));
    Row row{upper.line};
    std::string group;
    for (std::size_t i = 0; i < texts.size(); ++i) {
        const std::string top = own_text(cell_at(upper, i));
        if (!top.empty()) group = top;
        texts[i] = joined(top, own_text(cell_at(lower, i)), group, is_units, schema);
        row.cells.push_back({texts[i]});
    }
    return KeptRow(row);
}

bool is_text(const Row& row) {
    return is_content(row) && std::ranges::none_of(row.cells, is_value);
}

}  // namespace

StackedHeader stack_header(std::span<const KeptRow> rows, const Schema& schema) {
    std::size_t height = 1;
    while (height < rows.size() && height <= most_rows && is_text(rows[height].view())) ++height;
    StackedHeader best{rows.front()};
    if (height == 1) return best;
    // A job called "A" of the kind "B" adds nothing to a header.
    const bool is_whole = !schema.records_need_a_number() && schema.is_header(best.names.view());
    // A row joins the header only if it is text, or if it completes the header. The same holds
    // beyond the first few rows.
    const bool may_be_part = height <= most_rows && is_text(best.names.view());
    if (!may_be_part && !schema.is_header(best.names.view())) return best;

    KeptRow names = rows.front();
    for (std::size_t k = 1; k < std::min(height, most_rows); ++k) {
        const Row& lower = rows[k].view();
        const bool is_units = best.rows == k && schema.is_header(names.view()) &&
                              schema.required_column(names.view()) &&
                              count_fields(lower, schema) == 0 &&
                              holds_units(lower, names.view(), schema);
        if (!is_units && (is_whole || lower.after_gap || height > most_rows)) break;
        const bool is_index = best.rows == k && schema.is_header(names.view()) &&
                              names_the_index(lower, names.view());
        names = stacked(names.view(), lower, is_units, schema);
        const std::size_t fields = count_fields(names.view(), schema);
        const auto names_more = [&] {
            const StackedHeader rest = stack_header(rows.subspan(1, k), schema);
            return fields > count_fields(best.names.view(), schema) &&
                   fields > count_fields(rest.names.view(), schema) &&
                   fields > count_fields(lower, schema);
        };
        if (is_units || is_index || (fields > 0 && names_more())) best = {names, k + 1};
    }
    return best;
}

}  // namespace ingot::io
