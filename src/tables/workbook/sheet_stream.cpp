#include "tables/workbook/sheet_stream.hpp"

#include <fmt/format.h>

#include "tables/limits.hpp"

namespace ingot::io::workbook {

SheetStream::SheetStream(Part part)
    : source_(part.source()),
      xml_(std::move(part),
           {[this](const Tag& tag) { open(tag); }, [this](std::string_view name) { close(name); },
            [this](std::string_view text) { text_.add(text); }}) {}

bool SheetStream::next(StoredRow& row) {
    while (ready_.empty()) {
        if (!xml_.advance()) return false;
    }
    row = std::move(ready_.front());
    ready_.pop_front();
    return true;
}

void SheetStream::open(const Tag& tag) {
    if (!in_data_) {
        in_data_ = tag.name == "sheetData";
        if (tag.name == "mergeCell") note_merged(tag["ref"]);
        return;
    }
    text_.open(tag.name);
    if (tag.name == "c") {
        open_cell(tag);
    } else if (tag.name == "v") {
        cell_.has_value = true;
    } else if (tag.name == "f") {
        cell_.has_formula = true;
    } else if (tag.name == "row") {
        open_row(tag);
    }
}

void SheetStream::open_row(const Tag& tag) {
    const std::string_view given = tag["r"];
    const std::size_t number = given.empty() ? row_.number + 1 : whole_number(given).value_or(0);
    if (number <= row_.number) {
        refuse_damaged(source_, fmt::format("the row after row {} is out of order", row_.number));
    }
    row_ = {number, tag.is_set("hidden")};
    row_.cells.reserve(8);
    next_column_ = 0;
}

void SheetStream::open_cell(const Tag& tag) {
    const std::string_view given = tag["r"];
    const auto address = given.empty() ? Address{next_column_, row_.number} : parse_address(given);
    if (!address || address->column < next_column_ || address->column >= most_columns ||
        address->row < row_.number) {
        refuse_damaged(source_, fmt::format("a cell of row {} is out of place", row_.number));
    }
    // A row need not have a number of its own.
    row_.number = address->row;
    next_column_ = address->column + 1;
    cell_ = {address->column, std::string(tag["t"]), whole_number(tag["s"]).value_or(0)};
}

void SheetStream::note_merged(std::string_view range) {
    constexpr std::size_t most_noted = 10'000;
    const std::size_t colon = range.find(':');
    const auto first = parse_address(range.substr(0, colon));
    const auto last = parse_address(range.substr(colon + 1));
    if (first && last && first->row < last->row && merged_.size() < most_noted) {
        merged_.emplace_back(*first, *last);
    }
}

void SheetStream::close(std::string_view name) {
    if (!in_data_) return;
    text_.close(name);
    if (name == "c") {
        cell_.text = text_.take();
        if (cell_.has_formula || !cell_.text.empty()) row_.cells.push_back(std::move(cell_));
        cell_ = {};
    } else if (name == "row" && !row_.cells.empty()) {
        ready_.push_back({row_.number, row_.hidden, std::exchange(row_.cells, {})});
    } else if (name == "sheetData") {
        in_data_ = false;
    }
}

}  // namespace ingot::io::workbook
