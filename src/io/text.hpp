#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ingot::io {

/// UTF-8 text from a file, made fit for one line of a terminal: control characters become '?', and
/// what lies past `limit` characters becomes "...".
std::string printable(std::string_view text, std::size_t limit = 60);

/// The number of characters in UTF-8 text.
std::size_t count_characters(std::string_view text);

/// With ASCII letters in lower case, whatever the locale.
std::string lower_case(std::string_view text);

}  // namespace ingot::io
