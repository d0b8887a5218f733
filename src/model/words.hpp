#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace ingot {

/// UTF-8 text in a form that is the same whatever its letter case, in any alphabet.
std::string caseless(std::string_view text);

/// Appends one character in UTF-8.
void append_character(std::string& text, char32_t code);

/// The fewest bytes to insert, remove or replace to turn one text into the other.
std::size_t edit_distance(std::string_view from, std::string_view to);

/// The name that a misspelt word most likely means, in any letter case; null if none is close.
const std::string* nearest_name(std::string_view word, std::span<const std::string> names);

}  // namespace ingot
