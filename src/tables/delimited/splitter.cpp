#include "tables/delimited/splitter.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "tables/limits.hpp"

namespace ingot::io {
namespace {

bool is_space(char character) { return character == ' ' || character == '\t'; }

/// Exports write ="00123", so that a spreadsheet keeps the zeros.
std::string_view without_formula(std::string_view cell) {
    const bool is_wrapped = cell.starts_with("=\"") && cell.find('"', 2) + 1 == cell.size();
    return is_wrapped ? cell.substr(2, cell.size() - 3) : cell;
}

}  // namespace

Splitter::Splitter(std::string name, std::string_view text, Dialect dialect,
                   std::size_t strict_from)
    : name_(std::move(name)), text_(text), dialect_(dialect), strict_from_(strict_from) {}

bool Splitter::next(Row& row) {
    for (row.after_gap = false; position_ < text_.size(); row.after_gap = true) {
        const std::size_t begin = position_;
        row.line = line_;
        row.cells.clear();
        if (!unescaped_.empty()) unescaped_.clear();
        if (const std::string_view cause = split(row); !cause.empty()) {
            if (row.line >= strict_from_ && text_[begin] != '#') refuse(row, cause);
            line_ = row.line;
            position_ = begin;
            while (!at_line_end()) ++position_;
            row.cells.assign(1,
                             {text_.substr(begin, std::min(position_ - begin, most_cell_bytes))});
        }
        pass_line_end();
        if (std::ranges::any_of(row.cells, [](const Cell& cell) { return !cell.text.empty(); })) {
            width_ = row.cells.size();
            return true;
        }
    }
    return false;
}

std::string Splitter::place(std::size_t line, std::optional<std::size_t> column) const {
    return column ? fmt::format("line {}, column {}", line, *column + 1)
                  : fmt::format("line {}", line);
}

std::size_t Splitter::estimate_rows(std::size_t columns) const {
    const auto ends_line = [](char byte) {
        return static_cast<unsigned>(byte == '\n') | static_cast<unsigned>(byte == '\r');
    };
    // Lines that are not empty; without a branch and in bytes, so that the loop is vectorised.
    std::size_t lines = 1;
    for (std::size_t first = 1; first < text_.size(); first += 255) {
        const std::size_t end = std::min(first + 255, text_.size());
        std::uint8_t count = 0;
        for (std::size_t i = first; i < end; ++i)
            count += static_cast<std::uint8_t>(ends_line(text_[i]) & ~ends_line(text_[i - 1]));
        lines += count;
    }
    return std::min(lines, text_.size() / (2 * columns));
}

std::string_view Splitter::split(Row& row) {
    const bool spaced = dialect_.delimiter == ' ';
    const std::size_t begin = position_;
    for (;;) {
        skip_spaces();
        if (spaced && at_line_end()) return {};
        Cell& cell = row.cells.emplace_back();
        if (row.cells.size() > most_columns) {
            refuse(row, fmt::format("a table may have at most {} columns", most_columns));
        }
        if (at(position_) != '"') {
            cell.text = plain_cell();
        } else if (is_ditto_mark(row)) {
            cell.text = plain_cell();
            warn(row, "a lone quote is read as text, and does not repeat the cell above");
        } else {
            const std::size_t line = line_;
            if (const std::string_view cause = quoted_cell(cell); !cause.empty()) return cause;
            if (line_ > line && row.line > strict_from_ && width_ > 1 &&
                is_whole_row(line_at(position_ - 1)) && is_whole_row(line_at(begin))) {
                warn(row, fmt::format("this cell's quotes take in the lines down to {}, which look "
                                      "like rows; if they are, remove the quotes",
                                      line_));
            }
        }
        if (cell.text.starts_with('=')) cell.text = without_formula(cell.text);
        if (cell.text.size() > most_cell_bytes) {
            refuse(row, fmt::format("a cell may have at most {} bytes", most_cell_bytes));
        }
        if (at_line_end()) return {};
        ++position_;
    }
}

// Position-independent code inlines only what is marked so, and these run for every byte.
inline std::string_view Splitter::plain_cell() {
    const std::size_t begin = position_;
    if (dialect_.delimiter == ' ') {
        while (!at_cell_end()) ++position_;
    } else {
        // The delimiter is copied, so that it stays in a register.
        const auto ends = [delimiter = dialect_.delimiter](char byte) {
            return byte == delimiter || byte == '\n' || byte == '\r';
        };
        position_ = static_cast<std::size_t>(
            std::find_if(text_.begin() + begin, text_.end(), ends) - text_.begin());
    }
    std::size_t end = position_;
    while (end > begin && is_space(text_[end - 1])) --end;
    return text_.substr(begin, end - begin);
}

std::string_view Splitter::quoted_cell(Cell& cell) {
    const std::size_t begin = ++position_;
    bool doubled = false;
    for (;; ++position_) {
        if (position_ == text_.size()) return "the quote that opens here is never closed";
        const char character = text_[position_];
        if (character == '"') {
            if (at(++position_) != '"') break;
            doubled = true;
        }
        if (character == '\n' || (character == '\r' && at(position_ + 1) != '\n')) ++line_;
    }
    cell.text = text_.substr(begin, position_ - 1 - begin);
    cell.quoted = true;
    if (doubled) {
        std::string& once = unescaped_.emplace_back();
        for (std::size_t i = 0; i < cell.text.size(); i += cell.text[i] == '"' ? 2U : 1U) {
            once += cell.text[i];
        }
        cell.text = once;
    }
    if (dialect_.delimiter != ' ') skip_spaces();
    if (at_cell_end()) return {};
    return "the cell must end at the closing quote; write a quote inside a cell twice (\"\")";
}

/// Whether a lone quote means "the same as above". It must be a whole cell on a line that is a
/// whole row, and the next quote, if there is one, must be such a cell too.
bool Splitter::is_ditto_mark(const Row& row) const {
    const auto ends_cell = [&](char byte) {
        return byte == dialect_.delimiter || byte == '\n' || byte == '\r' || byte == '\0';
    };
    if (!ends_cell(at(position_ + 1)) || row.cells.size() == 1) return false;
    if (!is_whole_row(line_at(position_))) return false;
    const std::size_t next = text_.substr(0, position_ + most_cell_bytes).find('"', position_ + 1);
    return next == std::string_view::npos ||
           (text_[next - 1] == dialect_.delimiter && ends_cell(at(next + 1)) &&
            is_whole_row(line_at(next)));
}

std::string_view Splitter::line_at(std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : text_.find_last_of("\r\n", index - 1) + 1;
    return text_.substr(begin, text_.find_first_of("\r\n", index) - begin);
}

/// Whether a line has as many cells as the row before, when its quotes are ignored.
bool Splitter::is_whole_row(std::string_view line) const {
    return static_cast<std::size_t>(std::ranges::count(line, dialect_.delimiter)) + 1 == width_;
}

void Splitter::warn(const Row& row, std::string_view what) {
    findings_.warn(what.substr(0, what.find(' ')), [&] {
        return fmt::format("{}, {}: {}", name_, place(row.line, row.cells.size() - 1), what);
    });
}

inline void Splitter::skip_spaces() {
    while (at(position_) == ' ' || (at(position_) == '\t' && dialect_.delimiter != '\t'))
        ++position_;
}

inline bool Splitter::at_line_end() const {
    return position_ == text_.size() || text_[position_] == '\n' || text_[position_] == '\r';
}

inline bool Splitter::at_cell_end() const {
    if (at_line_end()) return true;
    const char character = text_[position_];
    if (dialect_.delimiter != ' ') return character == dialect_.delimiter;
    if (character != ' ') return character == '\t';
    return !dialect_.wide_gaps || is_space(at(position_ + 1));
}

void Splitter::pass_line_end() {
    // Python's csv module on Windows ends lines with "\r\r\n" unless it is told not to.
    if (text_.substr(position_).starts_with("\r\r\n")) ++position_;
    if (at(position_) == '\r') ++position_;
    if (at(position_) == '\n') ++position_;
    ++line_;
}

void Splitter::refuse(const Row& row, std::string_view cause) const {
    throw InputError(
        fmt::format("{}, {}: {}", name_, place(row.line, row.cells.size() - 1), cause));
}

}  // namespace ingot::io
