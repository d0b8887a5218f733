#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ingot::io {

struct Cell {
    enum class Kind : std::uint8_t {
        /// As a person would type it. If it is a number, its decimal mark is yet to be found.
        text,
        /// A number in the form of std::from_chars, to which no guess applies.
        number,
        /// A spreadsheet's date or time of day, as in ISO 8601.
        time,
        /// A spreadsheet's elapsed time, such as "30:15:00".
        duration,
        /// No usable value. The text says what it is instead, such as "#DIV/0!".
        error,
    };

    /// UTF-8; empty for an empty cell.
    std::string_view text;
    Kind kind = Kind::text;
    /// Whether it stood in quotes.
    bool quoted = false;
    /// Whether it is a number that is shown as a percentage, as 0.05 is shown as 5%.
    bool percent = false;
    bool struck_through = false;
    /// Whether it repeats the cell above, with which it is merged.
    bool merged = false;
    /// Whether its formula totals other rows.
    bool totals = false;
    /// The cell as the spreadsheet shows it, if that differs from `text`, such as "00042" for the
    /// number 42. A name is read from this.
    std::string_view shown = {};  // NOLINT(readability-redundant-member-init)
    /// The text that a number's format puts after it, such as "h".
    std::string_view unit = {};  // NOLINT(readability-redundant-member-init)

    [[nodiscard]] std::string_view name() const { return shown.empty() ? text : shown; }
};

/// One row of a table. Its cells start at the first column, and may stop before the last.
struct Row {
    /// The line or row on which it starts, from 1.
    std::size_t line = 0;
    std::vector<Cell> cells;
    /// Whether an empty row is right above it.
    bool after_gap = false;
    bool hidden = false;
};

/// A range that a workbook declares to be a table. It includes its ends.
struct DeclaredTable {
    std::size_t first_line = 0;
    std::size_t last_line = 0;
    std::size_t first_column = 0;
    std::size_t last_column = 0;
    /// How many of its last rows hold totals.
    std::size_t totals_rows = 0;
};

/// The rows of a file, in order. It knows nothing of headers, or of what the cells mean.
class RowSource {
public:
    RowSource() = default;
    RowSource(const RowSource&) = delete;
    RowSource(RowSource&&) = delete;
    RowSource& operator=(const RowSource&) = delete;
    RowSource& operator=(RowSource&&) = delete;
    virtual ~RowSource() = default;

    /// Fills `row` with the next row; false at the end. Empty rows may be given or left out.
    /// The cells' text is valid until the next call. Throws InputError for a damaged file.
    virtual bool next(Row& row) = 0;

    /// A place within the file, such as "line 3, column 2" or "sheet 'Jobs', cell B3".
    /// `column` is an index into a row's cells; without one, the place is the whole row.
    [[nodiscard]] virtual std::string place(std::size_t line,
                                            std::optional<std::size_t> column) const = 0;

    /// What `place` calls a row, such as "line", and how much it subtracts from `Row::line` to
    /// number it.
    struct Numbering {
        std::string_view noun;
        std::size_t skipped = 0;
    };
    [[nodiscard]] virtual Numbering numbering() const = 0;

    /// A number of rows worth reserving memory for, if each has `columns` cells.
    [[nodiscard]] virtual std::size_t estimate_rows(std::size_t columns) const = 0;

    /// What separates the cells in the file. It is empty if each cell has its own address, as in a
    /// workbook; a short row then cannot be one whose cells have shifted.
    [[nodiscard]] virtual std::optional<char> delimiter() const { return std::nullopt; }

    [[nodiscard]] virtual std::vector<DeclaredTable> declared_tables() const { return {}; }
    [[nodiscard]] virtual bool is_hidden(std::size_t /*column*/) const { return false; }

    /// The guesses that are almost certainly right, each in a few words.
    [[nodiscard]] virtual std::vector<std::string> guesses() const { return {}; }
    /// What was guessed or passed over, each a whole message. Asked for after the last row.
    [[nodiscard]] virtual std::vector<std::string> warnings() const { return {}; }
};

}  // namespace ingot::io
