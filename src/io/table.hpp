#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "io/row_source.hpp"

namespace ingot::io {

/// Splits comma-separated text (RFC 4180, with any line end) into rows. It knows nothing of what
/// the cells mean. Cells point into the reader's text, and are valid for as long as the reader is.
class TableReader final : public RowSource {
public:
    /// `name` is what messages call the text.
    TableReader(std::string name, std::string text);

    /// Fills `row` with the next row that has any text; false at the end.
    /// Throws InputError for broken quoting.
    bool next(Row& row) override;

    [[nodiscard]] std::string place(std::size_t line,
                                    std::optional<std::size_t> column) const override;

    /// A number of rows worth reserving memory for, if each has `columns` cells.
    [[nodiscard]] std::size_t estimate_rows(std::size_t columns) const override;

private:
    std::string_view plain_cell();
    std::string_view quoted_cell(std::size_t column);
    void skip_spaces();
    [[nodiscard]] bool at_cell_end() const;
    /// Whether the character at the position is the last of a line end.
    [[nodiscard]] bool at_line_break() const;
    /// Steps over what ends a cell; true if the row goes on.
    bool pass_separator();

    std::string name_;
    std::string text_;
    std::size_t position_ = 0;
    std::size_t line_ = 1;
};

}  // namespace ingot::io
