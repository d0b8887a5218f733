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

/// What was found in the column of a `later` field, or of a matrix. Its faults count only if the
/// column is kept.
struct Trial {
    std::size_t column = 0;
    /// Whether any cell of a `later` field is plainly a number.
    bool has_number = false;
    Findings findings = {};
};

/// A table of names, numbers and text, without its titles, comments, totals and faulty rows.
struct Records {
    Columns columns;
    /// The columns that hold numbers, from the left, but with those of `later` fields last.
    std::vector<std::size_t> number_columns;
    /// How many come before those.
    std::size_t usual_numbers = 0;
    std::vector<std::size_t> lines;
    /// Empty if no column holds names.
    std::vector<std::string> names;
    /// Row by row, one for each number column; NaN for an empty cell of an optional column.
    std::vector<double> values;
    /// The columns that hold text, other than the names; and their cells, row by row.
    std::vector<std::size_t> text_columns;
    std::vector<std::string> texts;
    /// From the left. Several may be of one field. The numbers of a `later` field may be infinite.
    std::vector<Trial> trials;
};

/// Reads any table whose schema requires at least one field of numbers.
/// Faults of rows go to `findings`; a fault of the header throws InputError.
/// The result refers to `source` and `schema`.
Records read_records(const std::string& file, RowSource& source, const Schema& schema,
                     std::optional<char> decimal, Findings& findings);

/// Adds a warning that names the columns which mean nothing, and then those of `findings`.
void add_warnings(const Records& records, const Findings& findings,
                  std::vector<std::string>& warnings);

}  // namespace ingot::io
