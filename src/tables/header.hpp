#pragma once

#include <cstddef>
#include <vector>

#include "tables/cells.hpp"
#include "tables/row_source.hpp"
#include "tables/schema.hpp"

namespace ingot::io {

/// How strongly a row looks like the table's header, from least to most. From `letter` on, the row
/// names the required fields, and has values below it.
enum class Evidence {
    none,
    /// It names one field by a single letter, which could also be a job called "A".
    letter,
    /// It names several fields, but the required one only by its letter.
    letters,
    /// The same, with the letter in lower case, as the paper writes it.
    small_letters,
    words,
};

/// The first rows of a sheet, and the header among them.
struct Opening {
    /// The rows that hold any text, up to `most_rows_to_header` of them.
    std::vector<KeptRow> rows;
    /// The indices of the header's first row, and of the row below its last.
    std::size_t header = 0;
    std::size_t body = 1;
    /// The header as one row.
    KeptRow names;
    Evidence evidence = Evidence::none;
    /// How much the chosen row looks like a header; 0 if it names no field.
    std::size_t likeness = 0;
    /// Whether the header holds the labels of a matrix, and not the names of fields.
    bool is_matrix = false;
    /// Whether the header runs down the side, with a column for each record. The rest then
    /// describes the best header across.
    bool is_turned = false;
};

/// Scores every row, alone and with the rows below it, and then every column, as the header.
Opening read_opening(RowSource& source, const Schema& schema, bool may_turn = true);

/// If the header that was found lacks a required field, the table will be refused. This makes the
/// refusal point at the row that is shaped like a header, and not at a title above it.
void point_at_likeliest_header(Opening& opening, const Schema& schema);

/// Whether a row, wherever it stands, can be nothing but a header of the schema's table.
bool is_plain_header(const Row& row, const Schema& schema);

}  // namespace ingot::io
