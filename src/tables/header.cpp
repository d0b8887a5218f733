#include "tables/header.hpp"

#include <algorithm>
#include <span>

#include "tables/limits.hpp"
#include "tables/matrix.hpp"
#include "tables/stacked_header.hpp"
#include "tables/turned_rows.hpp"

namespace ingot::io {
namespace {

using By = Schema::Match::By;

/// Whether the row's first field name has a value among its filled neighbours. If so, the name is
/// probably a job's.
bool has_value_by_its_name(const Row& row, const Schema& schema) {
    bool named = false;
    bool valued = false;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
        if (is_blank(row.cells[i]) && named) break;
        valued = !is_blank(row.cells[i]) && (valued || is_value(row.cells[i]));
        named = named || !schema.field_at(row, i).empty();
    }
    return valued;
}

std::size_t likeness(const Row& row, const Schema& schema) {
    const std::size_t named = schema.count_named(row);
    // A job called "A" is not the header of column a.
    if (named == 0 || (named == 1 && has_value_by_its_name(row, schema))) return 0;
    return 4 * named + (schema.is_header(row) ? 2U : 0U) + (starts_with_hash(row) ? 0U : 1U);
}

/// The evidence that a header gives by its words alone, whatever stands below it.
Evidence evidence_in(const Row& header, const Schema& schema) {
    const auto column = schema.required_column(header);
    if (!column || !schema.is_header(header) || likeness(header, schema) == 0)
        return Evidence::none;
    const std::string_view text = cell_at(header, *column).text;
    if (schema.match(text, *column).by >= By::word_and_unit) return Evidence::words;
    if (schema.count_named(header) == 1) return Evidence::letter;
    return text.front() >= 'a' ? Evidence::small_letters : Evidence::letters;
}

/// Whether the required column has a value before another header comes. A weak header must have it
/// right below.
bool has_body(const Row& header, Evidence evidence, std::span<const KeptRow> below,
              const Schema& schema) {
    const std::size_t column = *schema.required_column(header);
    for (const KeptRow& kept : below) {
        const Row& row = kept.view();
        if (is_empty_or_rule(row)) continue;
        // A row of R or pandas has one cell more than its header, and one of NumPy one less.
        const std::size_t shifted = column + row.cells.size() - header.cells.size();
        const bool may_shift = shifted == column + 1 || starts_with_hash(header);
        if (!starts_with_hash(row) &&
            (schema.is_anchor_value(cell_at(row, column)) ||
             (may_shift && schema.is_anchor_value(cell_at(row, shifted)))))
            return true;
        if (evidence == Evidence::letter || evidence_in(row, schema) > Evidence::letter) break;
    }
    return false;
}

/// Takes the first of the rows with the most evidence. If none has any, takes the row that is most
/// like a header.
void choose_header(Opening& opening, const Schema& schema) {
    const std::span<const KeptRow> rows = opening.rows;
    opening.names = rows.front();
    for (std::size_t top = 0; top < rows.size() && opening.evidence < Evidence::words; ++top) {
        if (opening.evidence > Evidence::letter && is_value(rows[top].view().cells.back()))
            continue;
        StackedHeader header = stack_header(rows.subspan(top), schema);
        const Row& names = header.names.view();
        const std::size_t score = likeness(names, schema);
        if (score == 0) continue;
        Evidence evidence = evidence_in(names, schema);
        if (evidence != Evidence::none &&
            !has_body(names, evidence, rows.subspan(top + header.rows), schema))
            evidence = Evidence::none;
        if (evidence < opening.evidence ||
            (evidence == opening.evidence &&
             (evidence > Evidence::none || score <= opening.likeness)))
            continue;
        opening.header = top;
        opening.body = top + header.rows;
        opening.names = std::move(header.names);
        opening.evidence = evidence;
        opening.likeness = score;
    }
}

/// Where the user gave the required column's position, a table may do without a header.
void allow_for_no_header(Opening& opening, const Schema& schema) {
    const auto column = schema.required_column({});
    const Row& first = opening.rows.front().view();
    if (!column || opening.evidence > Evidence::none || !is_value(cell_at(first, *column))) return;
    opening.names = KeptRow({first.line, std::vector<Cell>(first.cells.size())});
    opening.header = opening.body = 0;
    opening.likeness = 4 * first.cells.size() + 2;
}

/// Looks for a header that runs down the side. Jobs may well be called a and b, so single letters
/// there need more evidence than words do.
void look_down_the_side(Opening& opening, const Schema& schema) {
    constexpr std::size_t most_fields = 100;
    if (opening.evidence >= Evidence::small_letters || opening.rows.size() > most_fields) return;
    // In a table whose values are text, a lone header row would look like a header down the side
    // with values beside it.
    if (!schema.records_need_a_number() && opening.rows.size() == 1) return;
    TurnedRows turned(opening.rows);
    const Opening side = read_opening(turned, schema, false);
    const Row& names = side.names.view();
    const bool is_all_named = side.rows.size() > side.body + 1 &&
                              schema.count_named(names) == count_filled(names) &&
                              side.likeness >= opening.likeness;
    if (side.evidence < (is_all_named ? Evidence::small_letters : Evidence::words)) return;
    opening.is_turned = true;
    opening.evidence = side.evidence;
    opening.likeness = std::max(side.likeness, opening.likeness);
}

}  // namespace

Opening read_opening(RowSource& source, const Schema& schema, bool may_turn) {
    constexpr std::size_t most_cells_kept = 16 * most_columns;
    Opening opening;
    std::size_t cells = 0;
    bool is_whole = false;
    bool gap = false;
    Row row;
    while (opening.rows.size() < most_rows_to_header && cells < most_cells_kept) {
        is_whole = !source.next(row);
        if (is_whole) break;
        row.after_gap = row.after_gap || gap;
        gap = count_filled(row) == 0;
        if (!gap) opening.rows.emplace_back(row);
        cells += gap ? 0 : row.cells.size();
    }
    if (opening.rows.empty()) return opening;
    choose_header(opening, schema);
    allow_for_no_header(opening, schema);
    if (schema.allows_matrix()) {
        look_for_matrix(opening, schema);
    } else if (may_turn && is_whole) {
        look_down_the_side(opening, schema);
    }
    return opening;
}

void point_at_likeliest_header(Opening& opening, const Schema& schema) {
    const Row& found = opening.names.view();
    if (opening.is_matrix || opening.body == 0 || schema.is_header(found) ||
        schema.required_column({}) || schema.count_named(found) > 1)
        return;
    // It is the fullest row of text that has as full a row with a value below it.
    std::size_t most = 0;
    for (std::size_t i = 0; i + 1 < opening.rows.size(); ++i) {
        const Row& row = opening.rows[i].view();
        const Row& below = opening.rows[i + 1].view();
        const std::size_t filled = std::min(count_filled(row), count_filled(below));
        if (filled <= most || !is_content(row) || std::ranges::any_of(row.cells, is_value) ||
            (schema.records_need_a_number() && std::ranges::none_of(below.cells, is_value)))
            continue;
        most = filled;
        opening.header = i;
        opening.body = i + 1;
        opening.names = opening.rows[i];
    }
}

bool is_plain_header(const Row& row, const Schema& schema) {
    return std::ranges::none_of(row.cells, is_value) && is_content(row) &&
           evidence_in(row, schema) > Evidence::letter;
}

}  // namespace ingot::io
