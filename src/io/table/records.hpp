#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/row_source.hpp"
#include "io/table/columns.hpp"
#include "io/table/findings.hpp"
#include "io/table/schema.hpp"

namespace ingot::io {

/// A table of jobs' names and numbers, without its titles, comments, totals and faulty rows.
struct Records {
    Columns columns;
    /// The columns that hold numbers, from the left.
    std::vector<std::size_t> number_columns;
    std::vector<std::size_t> lines;
    /// Empty if no column holds names.
    std::vector<std::string> names;
    /// Row by row, one for each number column; NaN for an empty cell of an optional column.
    std::vector<double> values;
};

/// Reads any table whose fields are numbers, apart from `job`, and whose schema requires at least
/// one of the numbers. Faults of rows go to `findings`; a fault of the header throws InputError.
/// The result refers to `source` and `schema`.
Records read_records(const std::string& file, RowSource& source, const Schema& schema,
                     std::optional<char> decimal, Findings& findings);

}  // namespace ingot::io
