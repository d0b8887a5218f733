#include "tables/matrix.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "text/text.hpp"
#include "text/unicode.hpp"

namespace ingot::io {
namespace {

using LabelSet = std::set<std::string>;

/// The column that the header names as that of the labels; past its end if there is none.
std::size_t named_side(const Row& header, const Schema& schema) {
    const auto found =
        std::ranges::find(header.cells, schema.subject().label,
                          [&](const Cell& cell) { return schema.field_of(cell.text); });
    return static_cast<std::size_t>(found - header.cells.begin());
}

/// How much a row looks like the top of a matrix with these labels down its side. A row that
/// repeats two of them outscores a title that happens to name every field.
std::size_t likeness(const Row& row, const Row& next, const LabelSet& side, const Schema& schema) {
    LabelSet shared;
    for (const Cell& cell : row.cells) {
        if (std::string label = comparable(cell.text); side.contains(label))
            shared.insert(std::move(label));
    }
    const std::size_t filled = count_filled(row);
    const bool has_corner = first_filled(row) > first_filled(next) ||
                            (filled > 1 && named_side(row, schema) < row.cells.size());
    return has_corner || (shared.size() > 1 && 2 * shared.size() >= filled) ? 1 + 8 * shared.size()
                                                                            : 0;
}

}  // namespace

void look_for_matrix(Opening& opening, const Schema& schema) {
    if (schema.count_named(opening.names.view()) > 1) return;
    LabelSet side;
    Row next;
    std::size_t best = 1;
    for (std::size_t i = opening.rows.size(); i-- > 0;) {
        const Row& row = opening.rows[i].view();
        if (!is_content(row)) continue;
        // Labels may be numbers. But a row of numbers is part of the body if the row above it is
        // just as full.
        const bool is_body = i > 0 && std::ranges::any_of(row.cells, is_value) &&
                             count_filled(opening.rows[i - 1].view()) >= count_filled(row);
        const std::size_t score = is_body || side.empty() ? 0 : likeness(row, next, side, schema);
        if (score >= best) {
            opening.header = i;
            opening.body = i + 1;
            opening.names = opening.rows[i];
            opening.likeness = best = score;
            opening.is_matrix = true;
        }
        side.insert(comparable(row.cells[first_filled(row)].text));
        next = row;
    }
}

MatrixHeader matrix_header(const Opening& opening, const Schema& schema) {
    Row header = opening.names.view();
    if (const std::size_t side = named_side(header, schema); side < header.cells.size())
        return {header, side};
    std::size_t below = opening.header + 1;
    while (!is_content(opening.rows[below].view())) ++below;
    const Row& first = opening.rows[below].view();
    // R, and columns aligned by spaces, leave the corner out.
    if (first.cells.size() == header.cells.size() + 1 && !is_blank(first.cells.back()) &&
        !is_blank(header.cells.front())) {
        header.cells.insert(header.cells.begin(), Cell{});
    }
    return {header, std::min(first_filled(first), header.cells.size() - 1)};
}

void skip_descriptions(Opening& opening, const Columns& columns, Findings& findings) {
    const Subject& subject = columns.schema().subject();
    const std::size_t side = columns.find(subject.label).value_or(0);
    LabelSet top{std::string(subject.side_only), "*"};
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (i != side) top.insert(comparable(columns.header(i)));
    }
    // They end at the last row of text, or at a gap, before the first row with a label of the top.
    std::size_t first = opening.body;
    std::size_t row = first;
    for (; row < opening.rows.size(); ++row) {
        const Row& each = opening.rows[row].view();
        if (each.after_gap) first = row;
        if (top.contains(comparable(trimmed(cell_at(each, side).name())))) break;
        if (is_content(each) && std::ranges::none_of(each.cells, is_value)) first = row + 1;
    }
    for (; row < opening.rows.size() && opening.body < first; ++opening.body) {
        const Row& each = opening.rows[opening.body].view();
        if (!is_content(each)) continue;
        columns.leave_out(each, "it describes the labels above it", findings);
        columns.warn_of(each, "is taken to describe the labels above it, and is left out",
                        findings);
    }
}

Diagonal::Diagonal(const Columns& columns)
    : side_(columns.find(columns.schema().subject().label).value_or(0)) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (i != side_) columns_.emplace(comparable(columns.header(i)), i);
    }
}

void Diagonal::clear_cross(Row& row) const {
    const auto own = columns_.find(comparable(trimmed(cell_at(row, side_).name())));
    if (own == columns_.end() || own->second >= row.cells.size()) return;
    Cell& cell = row.cells[own->second];
    if (cell.kind != Cell::Kind::error && !is_value(cell) &&
        std::ranges::none_of(cell.text, is_digit))
        cell = {};
}

}  // namespace ingot::io
