#include "tables/workbook/sheet_rows.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "tables/findings.hpp"
#include "tables/limits.hpp"
#include "tables/workbook/stored_sheet.hpp"
#include "text/text.hpp"

namespace ingot::io::workbook {
namespace {

class SheetRows final : public RowSource {
public:
    SheetRows(std::shared_ptr<Book> book, const Sheet& sheet, std::size_t enough_rows,
              Choice choice)
        : book_(std::move(book)),
          name_(printable(sheet.name)),
          path_(sheet.path),
          choice_(std::move(choice)),
          sheet_(read_sheet(book_->package.open(sheet.path), enough_rows)) {}

    bool next(Row& row) override {
        if (next_cell_ == sheet_.cells.size()) return false;
        const std::size_t line = sheet_.cells[next_cell_].row;
        row.after_gap = line > covered_line_ + 1;
        row.line = line;
        row.hidden = std::ranges::binary_search(sheet_.hidden_rows, line);
        stored_.clear();
        for (; next_cell_ < sheet_.cells.size() && sheet_.cells[next_cell_].row == line;
             ++next_cell_)
            put(sheet_.cells[next_cell_]);
        covered_line_ = std::max(covered_line_, line);
        apply_merges(line);

        // A few bytes can stand for a long shared string, or for thousands of empty cells.
        std::size_t expanded = 0;
        rooms_.resize(std::max(rooms_.size(), stored_.size()));
        row.cells.assign(stored_.size(), Cell{});
        for (std::size_t column = 0; column < stored_.size(); ++column) {
            const StoredCell* stored = stored_[column];
            expanded += stored == nullptr ? 1 : 0;
            if (stored == nullptr) continue;
            Cell& cell = row.cells[column];
            cell = value_of(*stored, sheet_.text_of(*stored), *book_, rooms_[column]);
            cell.merged = stored->row != line;
            if (cell.text.size() > most_cell_bytes) {
                throw InputError(message(
                    line, column,
                    fmt::format("the cell is longer than the limit of {} bytes", most_cell_bytes)));
            }
            if (stored->type == StoredCell::Type::shared || cell.merged)
                expanded += cell.text.size();
        }
        book_->package.count_unpacked(expanded);
        return true;
    }

    [[nodiscard]] std::string place(std::size_t line,
                                    std::optional<std::size_t> column) const override {
        if (!column) return fmt::format("sheet '{}', row {}", name_, line);
        return fmt::format("sheet '{}', cell {}{}", name_, column_letters(*column), line);
    }

    [[nodiscard]] Numbering numbering() const override { return {"row"}; }

    [[nodiscard]] std::size_t estimate_rows(std::size_t columns) const override {
        return sheet_.cells.size() / std::max<std::size_t>(columns, 1);
    }

    [[nodiscard]] std::vector<DeclaredTable> declared_tables() const override {
        return read_declared_tables(book_->package, path_);
    }

    [[nodiscard]] bool is_hidden(std::size_t column) const override {
        return column < sheet_.hidden_columns.size() && sheet_.hidden_columns[column];
    }

    [[nodiscard]] std::vector<std::string> guesses() const override { return choice_.guesses; }

    [[nodiscard]] std::vector<std::string> warnings() const override {
        std::vector<std::string> all = choice_.warnings;
        for (std::string& warning : findings_.warnings()) all.push_back(std::move(warning));
        return all;
    }

private:
    void put(const StoredCell& cell) {
        stored_.resize(std::max<std::size_t>(stored_.size(), cell.column + 1));
        const StoredCell* earlier = std::exchange(stored_[cell.column], &cell);
        if (earlier == nullptr || sheet_.text_of(*earlier) == sheet_.text_of(cell)) return;
        findings_.warn("twice", [&] {
            return message(cell.row, cell.column,
                           "the file has two values for this cell; the later one is read");
        });
    }

    /// As on the screen, a merge hides the values that it covers. Its own value repeats down its
    /// first column.
    void apply_merges(std::size_t line) {
        std::erase_if(merges_,
                      [&](const auto& merge) { return merge.second.range.last.row < line; });
        for (; next_merge_ < sheet_.merged.size() && sheet_.merged[next_merge_].first.row <= line;
             ++next_merge_) {
            const CellRange& range = sheet_.merged[next_merge_];
            if (range.last.row < line) continue;
            const bool has_value = range.first.row == line && range.first.column < stored_.size();
            merges_[range.first.column] = {range,
                                           has_value ? stored_[range.first.column] : nullptr};
        }
        std::size_t cleared = 0;
        for (const auto& [column, merge] : merges_) {
            const std::size_t end = std::min(merge.range.last.column + 1, stored_.size());
            for (cleared = std::max(cleared, column); cleared < end; ++cleared)
                stored_[cleared] = nullptr;
            if (merge.value == nullptr) continue;
            stored_.resize(std::max(stored_.size(), column + 1));
            stored_[column] = merge.value;
            covered_line_ = std::max(covered_line_, merge.range.last.row);
        }
        book_->package.count_unpacked(merges_.size());
    }

    [[nodiscard]] std::string message(std::size_t line, std::size_t column,
                                      std::string_view cause) const {
        return fmt::format("{}, {}: {}", book_->package.source(), place(line, column), cause);
    }

    struct Merge {
        CellRange range;
        const StoredCell* value = nullptr;
    };

    std::shared_ptr<Book> book_;
    std::string name_;
    std::string path_;
    Choice choice_;
    StoredSheet sheet_;
    Findings findings_;
    std::size_t next_cell_ = 0;
    std::size_t next_merge_ = 0;
    /// The last line that has shown any value.
    std::size_t covered_line_ = 0;
    /// The merges that reach the current row, by their first columns.
    std::map<std::size_t, Merge> merges_;
    /// For each column of the current row, its cell, and room for that cell's text.
    std::vector<const StoredCell*> stored_;
    std::vector<std::string> rooms_;
};

}  // namespace

std::unique_ptr<RowSource> open_sheet(std::shared_ptr<Book> book, const Sheet& sheet,
                                      Choice choice) {
    return std::make_unique<SheetRows>(std::move(book), sheet,
                                       std::numeric_limits<std::size_t>::max(), std::move(choice));
}

std::unique_ptr<RowSource> open_top_of_sheet(std::shared_ptr<Book> book, const Sheet& sheet) {
    return std::make_unique<SheetRows>(std::move(book), sheet, most_rows_to_header, Choice{});
}

}  // namespace ingot::io::workbook
