#pragma once

#include <string_view>

namespace ingot::cli {

/// Writes a result to standard output. Throws OutputError if it does not all arrive.
void print(std::string_view text);

/// These write to standard error, where a failure has nowhere to be reported.
void print_aside(std::string_view text);
void warn(std::string_view message);
void complain(std::string_view message);

}  // namespace ingot::cli
