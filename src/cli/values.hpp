#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "ingot/problem.hpp"

// Option values as they are typed. Each function throws InputError, saying what would be valid.

namespace ingot::cli {

double number_value(std::string_view text);
double non_negative_value(std::string_view text);
std::int64_t whole_value(std::string_view text, std::int64_t least, std::int64_t most);
/// A number of seconds, or "inf".
double seconds_value(std::string_view text);
/// Bytes, from such as "512M", "2GB" or "1.5 GiB". Each unit is 1024 times the one before.
std::size_t size_value(std::string_view text);
Criterion criterion_value(std::string_view text);

}  // namespace ingot::cli
