#include "tables/workbook/stored_sheet.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include <fmt/format.h>

#include "tables/limits.hpp"
#include "tables/workbook/strings.hpp"
#include "tables/workbook/xml.hpp"
#include "text/number.hpp"
#include "text/text.hpp"

namespace ingot::io::workbook {
namespace {

constexpr std::size_t last_row = std::numeric_limits<std::uint32_t>::max();

StoredCell::Type type_named(std::string_view name) {
    using Type = StoredCell::Type;
    if (name.empty() || name == "n") return Type::number;
    if (name == "s") return Type::shared;
    if (name == "b") return Type::flag;
    if (name == "e") return Type::error;
    return name == "d" ? Type::date : name == "inlineStr" ? Type::inline_text : Type::text;
}

/// SUBTOTAL(9,B2:B3) always totals rows. SUM does if it covers rows of its own column.
bool totals_rows(std::string_view formula, std::size_t column) {
    const std::string lower = lower_case(formula);
    std::string_view rest = lower;
    take_any(rest, {"=", "+"});
    take_any(rest, {"round(", "_xlfn."});
    if (take_any(rest, {"subtotal(", "aggregate("})) return true;
    if (!take_any(rest, {"sum(", "average("})) return false;
    const auto range = parse_range(rest.substr(0, rest.find_first_of(",)")));
    return range && range->first.column == column && range->last.column == column &&
           rest.find_first_of("+-*/") == std::string_view::npos;
}

bool is_hidden(const Tag& tag, std::string_view size) {
    return tag.is_set("hidden") || parse_number(tag[size]) == 0;
}

class SheetReader {
public:
    explicit SheetReader(std::string source) : source_(std::move(source)) {}

    void open(const Tag& tag) {
        if (!in_data_) {
            in_data_ = tag.name == "sheetData";
            if (tag.name == "col" && is_hidden(tag, "width")) hide_columns(tag);
            const auto range = tag.name == "mergeCell" ? parse_range(tag["ref"]) : std::nullopt;
            if (range) sheet_.merged.push_back(*range);
        } else if (tag.name == "c") {
            open_cell(tag);
        } else if (tag.name == "v") {
            cell_.has_value = true;
            into_ = &value_;
        } else if (tag.name == "f") {
            cell_.has_formula = true;
            into_ = &formula_;
        } else if (tag.name == "row") {
            open_row(tag);
        } else {
            inline_.open(tag);
        }
    }

    void add(std::string_view text) {
        if (into_ == nullptr) {
            inline_.add(text);
        } else if (into_->size() <= most_stored_bytes) {
            *into_ += text;
        }
    }

    void close(std::string_view name) {
        if (!in_data_) return;
        into_ = nullptr;
        inline_.close(name);
        if (name == "c") close_cell();
        if (name == "sheetData") in_data_ = false;
    }

    [[nodiscard]] std::size_t count_rows() const { return rows_; }

    StoredSheet take() {
        const auto address = [](const StoredCell& cell) {
            return std::pair(cell.row, cell.column);
        };
        if (!std::ranges::is_sorted(sheet_.cells, {}, address))
            std::ranges::stable_sort(sheet_.cells, {}, address);
        std::ranges::sort(sheet_.hidden_rows);
        std::ranges::sort(sheet_.merged, {},
                          [](const CellRange& range) { return range.first.row; });
        return std::move(sheet_);
    }

private:
    void hide_columns(const Tag& tag) {
        sheet_.hidden_columns.resize(most_columns);
        const std::size_t end = std::min(whole_number(tag["max"]).value_or(0), most_columns);
        const std::size_t first = std::min(whole_number(tag["min"]).value_or(0) - 1, end);
        std::fill_n(sheet_.hidden_columns.begin() + static_cast<std::ptrdiff_t>(first), end - first,
                    true);
    }

    void open_row(const Tag& tag) {
        const std::string_view given = tag["r"];
        const std::size_t number = given.empty() ? row_ + 1 : whole_number(given).value_or(0);
        if (number == 0 || number > last_row)
            refuse_damaged(source_, fmt::format("the row after row {} has no valid number", row_));
        row_ = number;
        next_column_ = 0;
        if (is_hidden(tag, "ht")) sheet_.hidden_rows.push_back(static_cast<std::uint32_t>(row_));
    }

    void open_cell(const Tag& tag) {
        const std::string_view given = tag["r"];
        const auto address = given.empty() ? Address{next_column_, row_} : parse_address(given);
        if (!address || address->column >= most_columns || address->row == 0 ||
            address->row > last_row)
            refuse_damaged(source_, fmt::format("a cell of row {} is out of place", row_));
        // A row need not have a number of its own.
        row_ = address->row;
        next_column_ = address->column + 1;
        cell_ = {.row = static_cast<std::uint32_t>(row_),
                 .style = static_cast<std::uint32_t>(
                     std::min(whole_number(tag["s"]).value_or(0), last_row)),
                 .column = static_cast<std::uint16_t>(address->column),
                 .type = type_named(tag["t"])};
    }

    /// Some programs write both a value and an inline text. The type says which one is meant.
    void close_cell() {
        cell_.struck_through = inline_.is_struck_through();
        std::string text = inline_.take();
        const bool is_inline = cell_.type == StoredCell::Type::inline_text || value_.empty();
        if (!is_inline || text.empty()) {
            text = unescaped(value_);
        } else {
            cell_.type = StoredCell::Type::text;
        }
        cell_.totals = !formula_.empty() && totals_rows(formula_, cell_.column);
        value_.clear();
        formula_.clear();
        if (!cell_.has_formula && text.empty()) return;
        // The limit on unpacked bytes keeps both within 32 bits.
        cell_.text_start = static_cast<std::uint32_t>(sheet_.texts.size());
        cell_.text_size = static_cast<std::uint32_t>(text.size());
        sheet_.texts += text;
        if (sheet_.cells.empty() || sheet_.cells.back().row != cell_.row) ++rows_;
        sheet_.cells.push_back(cell_);
    }

    std::string source_;
    StoredSheet sheet_;
    StoredCell cell_;
    std::string value_;
    std::string formula_;
    /// The text that is being gathered, while its element is open.
    std::string* into_ = nullptr;
    TextGatherer inline_;
    std::size_t row_ = 0;
    std::size_t rows_ = 0;
    std::size_t next_column_ = 0;
    bool in_data_ = false;
};

}  // namespace

StoredSheet read_sheet(Part part, std::size_t enough_rows) {
    SheetReader reader(part.source());
    XmlStream xml(std::move(part), {[&](const Tag& tag) { reader.open(tag); },
                                    [&](std::string_view name) { reader.close(name); },
                                    [&](std::string_view text) { reader.add(text); }});
    while (reader.count_rows() <= enough_rows && xml.advance()) {
    }
    return reader.take();
}

}  // namespace ingot::io::workbook
