#include "io/table.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"

// std::string keeps a '\0' at size(), so looking at the position, or one past a character, is safe.

namespace ingot::io {
namespace {

constexpr char separator = ',';

bool is_space(char character) { return character == ' ' || character == '\t'; }

}  // namespace

TableReader::TableReader(std::string name, std::string text)
    : name_(std::move(name)), text_(std::move(text)) {}

bool TableReader::next(Row& row) {
    while (position_ < text_.size()) {
        row.line = line_;
        row.cells.clear();
        bool has_text = false;
        do {
            skip_spaces();
            const bool quoted = text_[position_] == '"';
            row.cells.push_back({quoted ? quoted_cell(row.cells.size() + 1) : plain_cell()});
            has_text = has_text || !row.cells.back().text.empty();
        } while (pass_separator());
        if (has_text) return true;
    }
    return false;
}

std::string TableReader::place(std::size_t line, std::optional<std::size_t> column) const {
    return column ? fmt::format("line {}, column {}", line, *column + 1)
                  : fmt::format("line {}", line);
}

std::size_t TableReader::estimate_rows(std::size_t columns) const {
    const auto lines = static_cast<std::size_t>(std::count(text_.begin(), text_.end(), '\n')) + 1;
    return std::min(lines, text_.size() / (2 * columns));
}

std::string_view TableReader::plain_cell() {
    const std::size_t begin = position_;
    while (!at_cell_end()) ++position_;
    std::size_t end = position_;
    while (end > begin && is_space(text_[end - 1])) --end;
    return {text_.data() + begin, end - begin};
}

std::string_view TableReader::quoted_cell(std::size_t column) {
    const auto fault = [this, column, line = line_](std::string_view cause) {
        return InputError(fmt::format("{}, line {}, column {}: {}", name_, line, column, cause));
    };
    // Doubled quotes are undone in place, which only ever shortens the cell.
    const std::size_t begin = ++position_;
    std::size_t end = begin;
    for (;; ++position_) {
        if (position_ == text_.size()) throw fault("the quote that opens here is never closed");
        if (text_[position_] == '"' && text_[++position_] != '"') break;
        if (at_line_break()) ++line_;
        text_[end++] = text_[position_];
    }
    skip_spaces();
    if (!at_cell_end()) {
        throw fault(
            "a comma must follow the closing quote; write a quote inside a cell twice (\"\")");
    }
    return {text_.data() + begin, end - begin};
}

void TableReader::skip_spaces() {
    while (is_space(text_[position_])) ++position_;
}

bool TableReader::at_cell_end() const {
    const char character = text_[position_];
    return character == separator || character == '\n' || character == '\r' ||
           position_ == text_.size();
}

bool TableReader::at_line_break() const {
    return text_[position_] == '\n' || (text_[position_] == '\r' && text_[position_ + 1] != '\n');
}

bool TableReader::pass_separator() {
    if (position_ == text_.size()) return false;
    if (text_[position_] == separator) {
        ++position_;
        return true;
    }
    position_ += at_line_break() ? 1U : 2U;
    ++line_;
    return false;
}

}  // namespace ingot::io
