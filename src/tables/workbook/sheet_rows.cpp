#include "tables/workbook/sheet_rows.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "tables/limits.hpp"
#include "tables/workbook/sheet_stream.hpp"
#include "text/text.hpp"

namespace ingot::io::workbook {
namespace {

class SheetRows final : public RowSource {
public:
    SheetRows(std::shared_ptr<Book> book, const Sheet& sheet, Schema schema,
              std::vector<std::string> warnings)
        : book_(std::move(book)),
          name_(printable(sheet.name)),
          schema_(std::move(schema)),
          warnings_(std::move(warnings)),
          stream_(book_->package.open(sheet.path)) {}

    bool next(Row& row) override {
        if (!stream_.next(stored_)) return false;
        row.line = stored_.number;
        row.cells.assign(stored_.cells.back().column + 1, Cell{});
        // A few bytes can stand for a long shared string, or for thousands of empty cells.
        std::size_t expanded = row.cells.size() - stored_.cells.size();
        for (StoredCell& stored : stored_.cells) {
            // A matrix has names in its header too.
            const bool as_name =
                schema_.allows_matrix() ||
                (stored.column < fields_.size() && schema_.field(fields_[stored.column]).text);
            const Cell cell = value_of(stored, *book_, as_name);
            if (cell.text.size() > most_cell_bytes) {
                throw InputError(message(
                    row.line, stored.column,
                    fmt::format("the cell is longer than the limit of {} bytes", most_cell_bytes)));
            }
            if (stored.type == "s") expanded += cell.text.size();
            row.cells[stored.column] = cell;
        }
        book_->package.count_unpacked(expanded);
        if (stored_.hidden && header_row_ > 0 && hidden_rows_++ == 0) first_hidden_row_ = row.line;
        watch_for_header(row);
        return true;
    }

    [[nodiscard]] std::string place(std::size_t line,
                                    std::optional<std::size_t> column) const override {
        if (!column) return fmt::format("sheet '{}', row {}", name_, line);
        return fmt::format("sheet '{}', cell {}{}", name_, column_letters(*column), line);
    }

    /// The size that a sheet declares is often wrong, and cannot be trusted with memory.
    [[nodiscard]] std::size_t estimate_rows(std::size_t /*columns*/) const override { return 0; }

    [[nodiscard]] std::vector<std::string> warnings() const override {
        std::vector<std::string> all = warnings_;
        if (hidden_rows_ > 0) {
            all.push_back(message(
                first_hidden_row_, std::nullopt,
                fmt::format("hidden or filtered rows are read like any other ({} in all, from this "
                            "one); delete a row to leave its {} out",
                            hidden_rows_, schema_.subject().noun)));
        }
        for (const auto& [first, last] : stream_.merged()) {
            if (first.row > header_row_ && first.column < fields_.size() &&
                !fields_[first.column].empty()) {
                all.push_back(message(first.row, first.column,
                                      "a merged cell counts only for its first row; unmerge it, "
                                      "and fill in every row"));
                break;
            }
        }
        return all;
    }

private:
    /// Names are read as they are shown and numbers as they are stored, so columns must be known.
    /// A title may name one field, so two are needed to end the search.
    void watch_for_header(const Row& row) {
        if (named_ > 1 || ++rows_searched_ > most_rows_to_header || !schema_.is_header(row)) return;
        const std::size_t named = schema_.count_named(row);
        if (named <= named_) return;
        named_ = named;
        header_row_ = row.line;
        fields_.clear();
        for (const Cell& cell : row.cells) fields_.push_back(schema_.field_of(cell.text));
    }

    [[nodiscard]] std::string message(std::size_t line, std::optional<std::size_t> column,
                                      std::string_view cause) const {
        return fmt::format("{}, {}: {}", book_->package.source(), place(line, column), cause);
    }

    std::shared_ptr<Book> book_;
    std::string name_;
    Schema schema_;
    std::vector<std::string> warnings_;
    SheetStream stream_;
    StoredRow stored_;
    /// For each column of the header, its field or nothing.
    std::vector<std::string_view> fields_;
    std::size_t named_ = 0;
    std::size_t rows_searched_ = 0;
    std::size_t header_row_ = 0;
    std::size_t hidden_rows_ = 0;
    std::size_t first_hidden_row_ = 0;
};

}  // namespace

std::unique_ptr<RowSource> open_sheet(std::shared_ptr<Book> book, const Sheet& sheet,
                                      const Schema& schema, std::vector<std::string> warnings) {
    return std::make_unique<SheetRows>(std::move(book), sheet, schema, std::move(warnings));
}

}  // namespace ingot::io::workbook
