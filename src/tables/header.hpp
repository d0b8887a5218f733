#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "tables/row_source.hpp"
#include "tables/schema.hpp"

namespace ingot::io {

/// A row that outlives the next call to its source.
class KeptRow {
public:
    explicit KeptRow(const Row& row);
    [[nodiscard]] Row view() const;

private:
    Row row_;
    std::vector<std::string> texts_;
};

/// The first rows of a table, up to the first that shows which of them is the header.
struct Opening {
    /// Those with any text.
    std::vector<KeptRow> rows;
    /// The index of the row most like a header; the first row if none is.
    std::size_t header = 0;
    /// How like a header it is; 0 if it names no field.
    std::size_t likeness = 0;
    /// Whether the header holds the labels of a matrix, and not the names of fields.
    bool is_matrix = false;
};

/// Finds the header below any titles and comments.
Opening read_opening(RowSource& source, const Schema& schema);

bool is_blank(const Cell& cell);
/// Empty, or what R, pandas, a database or a person writes for a missing value.
bool is_missing(const Cell& cell);
/// Empty, or a line drawn across the table, as Markdown's rules and fences are.
bool is_empty_or_rule(const Row& row);
bool is_number(const Cell& cell);
/// Whether the row starts with a '#' that is not that of a spreadsheet's "#N/A" or "#REF!".
bool starts_with_hash(const Row& row);

}  // namespace ingot::io
