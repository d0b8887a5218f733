#include "cli/layout.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "cli/terminal.hpp"
#include "report/number_column.hpp"

namespace ingot::cli {
namespace {

constexpr std::size_t margin = 10;
constexpr std::size_t widest_paragraph = 80;

/// What separates the columns of a table, and what comes before the first.
struct Spacing {
    std::size_t indent;
    std::size_t gap;
};

constexpr Spacing roomy{2, 3};
constexpr Spacing tight{0, 2};

std::size_t width_of(const Column& column) {
    std::size_t width = std::max(display_width(column.name), display_width(column.unit));
    for (const std::string& cell : column.cells) width = std::max(width, display_width(cell));
    return width;
}

bool fits(const std::vector<Column>& columns, Spacing spacing) {
    std::size_t width = spacing.indent + spacing.gap * (columns.size() - 1);
    for (const Column& column : columns) width += width_of(column);
    return width <= terminal().width;
}

}  // namespace

std::string labelled_line(std::string_view label, std::string_view text) {
    return fmt::format("{}{}{}\n", inked(label, Ink::heading), padding(label, margin), text);
}

std::string paragraph(std::string_view label, std::string_view text) {
    const std::size_t width = std::min(terminal().width, widest_paragraph) - margin;
    std::string lines;
    while (display_width(text) > width) {
        std::size_t space = text.find(' ');
        if (space == std::string_view::npos) break;
        for (std::size_t next = space; display_width(text.substr(0, next)) <= width;
             next = text.find(' ', next + 1)) {
            space = next;
        }
        lines += labelled_line(label, text.substr(0, space));
        text.remove_prefix(space + 1);
        label = {};
    }
    return lines + labelled_line(label, text);
}

std::string shell_word(std::string_view path) {
    const auto is_plain = [](char character) {
        return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
               std::string_view("0123456789_-+./=,:").find(character) != std::string_view::npos;
    };
    // zsh expands a word that starts with '='.
    if (!path.empty() && path.front() != '=' && std::all_of(path.begin(), path.end(), is_plain))
        return std::string(path);
    std::string word = "'";
    for (const char character : path) {
        word += character;
        if (character == '\'') word += "\\''";
    }
    return word + "'";
}

Column figures(std::string name, std::string unit, std::span<const double> values) {
    return {std::move(name), std::move(unit), report::number_column(values)};
}

std::vector<std::string> table_lines(const std::vector<Column>& columns) {
    const Spacing spacing = fits(columns, roomy) ? roomy : tight;
    const bool has_units =
        std::ranges::any_of(columns, [](const Column& column) { return !column.unit.empty(); });
    std::vector<std::string> lines(columns.front().cells.size() + (has_units ? 2 : 1));
    for (const Column& column : columns) {
        const std::size_t width = width_of(column);
        auto line = lines.begin();
        const auto add = [&](const std::string& cell) {
            line->append(&column == columns.data() ? spacing.indent : spacing.gap, ' ');
            *line++ += column.is_text ? cell + padding(cell, width) : padding(cell, width) + cell;
        };
        add(inked(column.name, Ink::heading));
        if (has_units) add(column.unit);
        for (const std::string& cell : column.cells) add(cell);
    }
    for (std::string& line : lines) line.erase(line.find_last_not_of(' ') + 1);
    return lines;
}

bool fits(const std::vector<Column>& columns) { return fits(columns, tight); }

std::string joined(const std::vector<std::string>& lines) {
    std::string text;
    for (const std::string& line : lines) text += line + '\n';
    return text;
}

std::string wrapped_table(std::vector<Column> columns) {
    std::string text;
    std::vector<Column> table;
    for (Column& column : columns) {
        table.push_back(std::move(column));
        if (table.size() <= 2 || fits(table)) continue;
        text += joined(table_lines({table.begin(), table.end() - 1})) + "\n";
        table.erase(table.begin() + 1, table.end() - 1);
    }
    return text + joined(table_lines(table)) + "\n";
}

}  // namespace ingot::cli
