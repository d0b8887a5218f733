#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "report/phrases.hpp"

// Numbers, paragraphs and tables for a person at a terminal.

namespace ingot::cli {

using report::bound_text;
using report::budget_text;
using report::counted;
using report::gap_text;
using report::number_text;

/// `label` in the margin, and `text` wrapped beside it.
std::string paragraph(std::string_view label, std::string_view text);

/// `label` in the margin, and `text` on one line, so that it can be copied.
std::string labelled_line(std::string_view label, std::string_view text);

/// A path as one argument for a shell.
std::string shell_word(std::string_view path);

/// One column of a table. Text goes to the left, and all else to the right.
struct Column {
    std::string name;
    /// Shown below the name.
    std::string unit;
    std::vector<std::string> cells;
    bool is_text = false;
};

/// A column of numbers whose decimal points line up.
Column figures(std::string name, std::string unit, std::span<const double> values);

/// Columns of equal length, aligned, and closer together in a narrow window.
std::vector<std::string> table_lines(const std::vector<Column>& columns);

/// Whether `table_lines` can keep within the window.
bool fits(const std::vector<Column>& columns);

/// A table and an empty line. Columns that do not fit beside the others go below, again after the
/// first.
std::string wrapped_table(std::vector<Column> columns);

/// Each line with its line break.
std::string joined(const std::vector<std::string>& lines);

}  // namespace ingot::cli
