#pragma once

#include <string>
#include <string_view>

#include "model/column.hpp"

// The cells of our CSV files. Each reads back as it was, and none runs as a formula.

namespace ingot::io {

void append_cell(std::string& out, double value);
void append_cell(std::string& out, bool value);
/// No limit is an empty cell.
void append_cell(std::string& out, const Limit& value);
/// Text in a table of records, where it must not look like a totals row either.
void append_cell(std::string& out, const std::string& text);
void append_cell(std::string& out, const Names& names);

/// Text in a table that is never searched for totals.
void append_name(std::string& out, std::string_view name);

}  // namespace ingot::io
