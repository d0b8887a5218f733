#include "tables/header.hpp"

#include <algorithm>
#include <array>

#include "tables/limits.hpp"
#include "tables/matrix.hpp"
#include "text/text.hpp"
#include "text/typed_number.hpp"

namespace ingot::io {
namespace {

std::size_t likeness(const Row& row, const Schema& schema) {
    const std::size_t named = schema.count_named(row);
    // A job called "A" is not the header of column a.
    if (named == 0 || (named == 1 && std::ranges::any_of(row.cells, is_number))) return 0;
    return 4 * named + (schema.is_header(row) ? 2U : 0U) + (starts_with_hash(row) ? 0U : 1U);
}

/// Where a header has its first required field; past any row's end if it has none.
std::size_t required_column(const Row& header, const Schema& schema) {
    const auto field = std::ranges::find_if(schema.fields(), &Schema::Field::required);
    for (std::size_t i = 0; field != schema.fields().end() && i < header.cells.size(); ++i) {
        if (schema.field_of(header.cells[i].text) == field->name) return i;
    }
    return most_columns;
}

}  // namespace

KeptRow::KeptRow(const Row& row) : row_(row) {
    texts_.reserve(row.cells.size());
    for (const Cell& cell : row.cells) texts_.emplace_back(cell.text);
}

Row KeptRow::view() const {
    Row row = row_;
    for (std::size_t i = 0; i < texts_.size(); ++i) row.cells[i].text = texts_[i];
    return row;
}

Opening read_opening(RowSource& source, const Schema& schema) {
    constexpr std::size_t most_cells_kept = 16 * most_columns;
    Opening opening;
    std::size_t cells = 0;
    std::size_t required = most_columns;
    bool commented = false;
    Row row;
    while (opening.rows.size() < most_rows_to_header && cells < most_cells_kept &&
           source.next(row)) {
        if (std::ranges::all_of(row.cells, is_blank)) continue;
        opening.rows.emplace_back(row);
        cells += row.cells.size();
        const bool comment = starts_with_hash(row);
        if (!comment && required < row.cells.size() && is_number(row.cells[required])) break;

        const std::size_t score = likeness(row, schema);
        // A comment may well name more columns than the header below it.
        const bool below_comment = commented && !comment && score > 0 && schema.is_header(row) &&
                                   std::ranges::none_of(row.cells, is_number);
        if (score <= opening.likeness && !below_comment) continue;
        opening.header = opening.rows.size() - 1;
        opening.likeness = score;
        required = required_column(row, schema);
        commented = comment;
    }
    if (schema.allows_matrix()) look_for_matrix(opening, schema);
    return opening;
}

bool is_blank(const Cell& cell) {
    return cell.kind != Cell::Kind::error && trimmed(cell.text).empty();
}

bool is_missing(const Cell& cell) {
    constexpr auto words = std::to_array<std::string_view>(
        {"", "na", "n/a", "<na>", "nan", "null", "none", "-", "\u2013", "\u2014"});
    return cell.kind != Cell::Kind::error &&
           std::ranges::find(words, lower_case(trimmed(cell.text))) != words.end();
}

bool is_empty_or_rule(const Row& row) {
    bool marked = false;
    bool ruled = false;
    for (const Cell& cell : row.cells) {
        if (is_blank(cell)) continue;
        if (cell.text.find_first_not_of("-=:+|` ") != std::string_view::npos) return false;
        marked = true;
        ruled = ruled || cell.text.size() >= 2;
    }
    return ruled || !marked;
}

bool is_number(const Cell& cell) {
    return cell.kind != Cell::Kind::error && read_typed_number(cell.text).has_value();
}

bool starts_with_hash(const Row& row) {
    if (row.cells.empty() || row.cells.front().kind != Cell::Kind::text) return false;
    const std::string_view text = row.cells.front().text;
    if (!text.starts_with('#') || text == "#N/A") return false;
    return text.find(' ') != std::string_view::npos ||
           !(text.ends_with('!') || text.ends_with('?'));
}

}  // namespace ingot::io
