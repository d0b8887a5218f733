#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ingot::cli {

/// What standard output can show. A pipe or a file gets 80 columns and no colour, and nothing
/// outside ASCII but the user's own text.
struct Terminal {
    /// COLUMNS if it is set, or else the window's.
    std::size_t width = 80;
    bool unicode = false;
    bool colour = false;
};

const Terminal& terminal();

enum class Ink { heading, curve, highlight };

/// In colour or bold, where the terminal and the user allow it.
std::string inked(std::string_view text, Ink ink);

/// The columns that one line of UTF-8 takes, with or without ink.
std::size_t display_width(std::string_view text);

/// The spaces that bring `text` up to `width` columns.
std::string padding(std::string_view text, std::size_t width);

}  // namespace ingot::cli
