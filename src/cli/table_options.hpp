#pragma once

#include <string>
#include <string_view>

#include "cli/command.hpp"
#include "ingot/io.hpp"

// The options that answer what is otherwise guessed about a command's main table.

namespace ingot::cli {

/// The options of the program, as the readers' messages name them.
Spellings option_spellings();

/// They write into `options`. `rows` is what the table holds, such as "jobs".
void add_table_parameters(Usage& usage, ReadOptions& options, std::string_view rows);

/// It too writes into `options`. `purpose` says which times are in that zone.
Parameter time_zone_parameter(ReadOptions& options, std::string_view purpose);

/// Those that were given, as they would be typed again, each after a space.
std::string table_options_as_typed(const ReadOptions& options);

}  // namespace ingot::cli
