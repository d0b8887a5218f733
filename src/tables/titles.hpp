#pragma once

#include <span>

#include "tables/times.hpp"

namespace ingot::io {

/// Gives the columns of times the unit and the zone that the table's titles name, unless their own
/// headers name one. It warns of a unit that it cannot use.
void apply_titles(const Records& records, std::span<NumberColumn> columns, Findings& findings);

}  // namespace ingot::io
