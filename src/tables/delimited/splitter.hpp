#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "tables/findings.hpp"
#include "tables/row_source.hpp"

namespace ingot::io {

struct Dialect {
    /// A space stands for any run of spaces and tabs.
    char delimiter = ',';
    /// Whether a single space is part of a cell, as in aligned columns of "Slab 7".
    bool wide_gaps = false;
};

/// Splits text into rows, with quoting as in RFC 4180 and any line end. Cells lose their quotes,
/// or the spaces around them if they had none.
class Splitter final : public RowSource {
public:
    /// `text` must outlive the splitter; `name` is what messages call it. A comment, or a line
    /// before `strict_from`, may have broken quoting, and is then one cell.
    Splitter(std::string name, std::string_view text, Dialect dialect, std::size_t strict_from);

    bool next(Row& row) override;
    [[nodiscard]] std::string place(std::size_t line,
                                    std::optional<std::size_t> column) const override;
    [[nodiscard]] Numbering numbering() const override { return {"line"}; }
    [[nodiscard]] std::size_t estimate_rows(std::size_t columns) const override;
    [[nodiscard]] std::optional<char> delimiter() const override { return dialect_.delimiter; }
    [[nodiscard]] std::vector<std::string> warnings() const override {
        return findings_.warnings();
    }

private:
    /// Why the row could not be split; empty if it was.
    std::string_view split(Row& row);
    std::string_view plain_cell();
    std::string_view quoted_cell(Cell& cell);
    [[nodiscard]] bool is_ditto_mark(const Row& row) const;
    [[nodiscard]] std::string_view line_at(std::size_t index) const;
    [[nodiscard]] bool is_whole_row(std::string_view line) const;
    void warn(const Row& row, std::string_view what);
    void skip_spaces();
    /// The byte at an index, or the null character past the end.
    [[nodiscard]] char at(std::size_t index) const {
        return index < text_.size() ? text_[index] : '\0';
    }
    [[nodiscard]] bool at_line_end() const;
    [[nodiscard]] bool at_cell_end() const;
    void pass_line_end();
    [[noreturn]] void refuse(const Row& row, std::string_view cause) const;

    std::string name_;
    std::string_view text_;
    Dialect dialect_;
    std::size_t strict_from_;
    std::size_t position_ = 0;
    std::size_t line_ = 1;
    /// The number of cells in the last row that had any text.
    std::size_t width_ = 0;
    Findings findings_;
    /// The current row's cells that had doubled quotes.
    std::deque<std::string> unescaped_;
};

}  // namespace ingot::io
