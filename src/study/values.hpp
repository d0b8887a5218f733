#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "ingot/options.hpp"
#include "ingot/problem.hpp"

// The values of settings, as they are typed. Each function throws InputError, saying what would be
// valid.

namespace ingot::study {

/// In any form that a table takes. A point is decimal, and such as "1,234" is refused.
double number_value(std::string_view text);
double non_negative_value(std::string_view text);
/// Such as 0.1 or 10%. A share above 1 needs the sign.
double share_value(std::string_view text);
std::int64_t whole_value(std::string_view text, std::int64_t least, std::int64_t most);
/// A number of seconds, or "inf".
double seconds_value(std::string_view text);
/// Bytes, from such as "512M", "2GB" or "1.5 GiB". Each unit is 1024 times the one before.
std::size_t size_value(std::string_view text);
/// "LOW:HIGH", where a missing end is as far as the front goes.
Range range_value(std::string_view text);
Criterion criterion_value(std::string_view text);
/// One character, or "comma", "semicolon", "tab", "space" or "pipe".
char delimiter_value(std::string_view text);
/// '.' or ',', from itself or its name.
char decimal_value(std::string_view text);
/// The two sides of "base_time=HEADER".
std::pair<std::string, std::string> column_value(std::string_view text);

/// A unit or a currency: short, valid UTF-8, and free of control characters.
std::string unit_value(const std::string& text);
inline constexpr std::size_t longest_unit = 24;
/// Whether a setting that has no value on the command line is on. An empty cell means yes.
bool flag_value(std::string_view text);

}  // namespace ingot::study
