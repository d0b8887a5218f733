#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "tables/columns.hpp"
#include "tables/findings.hpp"
#include "tables/row_source.hpp"
#include "tables/schema.hpp"

namespace ingot::io {

/// A table of names, numbers and text, without its titles, comments, totals and faulty rows.
struct Records {
    Columns columns;
    /// The columns that hold numbers, from the left.
    std::vector<std::size_t> number_columns;
    std::vector<std::size_t> lines;
    /// Empty if no column holds names.
    std::vector<std::string> names;
    /// Row by row, one for each number column; NaN for an empty cell of an optional column.
    std::vector<double> values;
    /// The columns that hold text, other than the names; and their cells, row by row.
    std::vector<std::size_t> text_columns;
    std::vector<std::string> texts;
};

/// Reads any table whose schema requires at least one field of numbers.
/// Faults of rows go to `findings`; a fault of the header throws InputError.
/// The result refers to `source` and `schema`.
Records read_records(const std::string& file, RowSource& source, const Schema& schema,
                     std::optional<char> decimal, Findings& findings);

}  // namespace ingot::io
