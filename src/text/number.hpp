#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace ingot::io {

/// The finite number that the whole of `text` spells, such as "12", "+0.5" or "1e-3".
std::optional<double> parse_number(std::string_view text);

/// The number that `text` spells in decimal digits.
std::optional<std::size_t> whole_number(std::string_view text);

/// Why `parse_number` refused `text`, for a message.
std::string why_not_a_number(std::string_view text);

/// Appends the shortest text that reads back as `value`. Throws InputError unless it is finite.
void append_number(std::string& out, double value);

/// Six significant digits, or all of a whole part of up to fifteen.
std::string number_text(double value);

/// Such as "1 job" or "12 jobs".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace ingot::io
