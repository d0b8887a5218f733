#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "tables/row_source.hpp"

// Tests of a cell's or a row's form, which do not depend on what its column means.

namespace ingot::io {

/// A row that outlives the next call to its source.
class KeptRow {
public:
    KeptRow() = default;
    explicit KeptRow(const Row& row);
    KeptRow(const KeptRow& other) : KeptRow(other.row_) {}
    KeptRow(KeptRow&&) = default;
    KeptRow& operator=(const KeptRow& other) { return *this = KeptRow(other); }
    KeptRow& operator=(KeptRow&&) = default;
    ~KeptRow() = default;

    [[nodiscard]] const Row& view() const { return row_; }

private:
    Row row_;
    /// The cells point into it.
    std::vector<char> texts_;
};

/// The cell at an index. Past the row's end, it gives an empty cell.
inline const Cell& cell_at(const Row& row, std::size_t index) {
    static constexpr Cell empty;
    return index < row.cells.size() ? row.cells[index] : empty;
}

bool is_blank(const Cell& cell);
/// Empty, or what R, pandas, a database or a person writes for a missing value.
bool is_missing(const Cell& cell);
bool is_number(const Cell& cell);
/// The value of a cell that is just a number. One that is shown as "007", "J-7" or "7 h" is more.
std::optional<double> plain_number(const Cell& cell);
/// A number, a duration or a clock time.
bool is_value(const Cell& cell);

std::size_t count_filled(const Row& row);
/// The index of the first cell that is not blank; past the row's end if there is none.
std::size_t first_filled(const Row& row);
/// Empty, or a line drawn across the table, as Markdown's rules and fences are.
bool is_empty_or_rule(const Row& row);
/// Whether the row starts with a '#' that is not that of a spreadsheet's "#N/A" or "#REF!".
bool starts_with_hash(const Row& row);
/// Whether a row is neither empty, nor a rule, nor a comment.
bool is_content(const Row& row);

/// The start of the cells that are not blank, fit for a message.
std::string text_of(const Row& row);

}  // namespace ingot::io
