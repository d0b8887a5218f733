#include "tables/matrix.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "model/words.hpp"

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
        if (std::string label = caseless(cell.text); side.contains(label))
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
        side.insert(caseless(row.cells[first_filled(row)].text));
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

}  // namespace ingot::io
