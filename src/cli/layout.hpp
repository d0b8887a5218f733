#pragma once

#include <string>
#include <string_view>
#include <vector>

// Numbers, paragraphs and tables for a person at a terminal.

namespace ingot::cli {

/// Six significant digits, or all of a whole part of up to fifteen.
std::string number_text(double value);

/// A gap as a percentage, rounded up so that it never claims too much.
std::string gap_text(double gap);

/// Such as "1 job" or "12 jobs".
std::string counted(std::size_t count, std::string_view noun);

/// `label` in the margin, and `text` wrapped beside it.
std::string paragraph(std::string_view label, std::string_view text);

/// `label` in the margin, and `text` on one line, so that it can be copied.
std::string labelled_line(std::string_view label, std::string_view text);

/// A path as one argument for a shell.
std::string shell_word(std::string_view path);

using TextRow = std::vector<std::string>;

/// Rows of equal length, aligned. The first `text_columns` go to the left, the rest to the right.
std::string table_text(const std::vector<TextRow>& rows, std::size_t text_columns);

}  // namespace ingot::cli
