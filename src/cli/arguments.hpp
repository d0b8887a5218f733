#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/command.hpp"

namespace ingot::cli {

/// The program's arguments, less its name, made safe for CLI11, which gives an option the next
/// argument whatever that is. `--option=` becomes the option and an empty argument. Throws
/// InputError for a flag written in that way, and for an option with another in its value's place.
std::vector<std::string> checked_arguments(std::span<char* const> typed,
                                           const std::vector<Usage>& usages);

}  // namespace ingot::cli
