#pragma once

#include <exception>
#include <string_view>

namespace ingot::cli {

/// Writes a result to standard output. Throws OutputError if it does not all arrive.
void print(std::string_view text);

/// These write to standard error, where a failure has nowhere to be reported.
void print_aside(std::string_view text);
void warn(std::string_view message);
void complain(std::string_view message);

/// Reports an exception that is not Ingot's own. Needs no memory, which may have run out.
void complain_of(const std::exception& error);

}  // namespace ingot::cli
