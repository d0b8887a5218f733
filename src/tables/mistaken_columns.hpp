#pragma once

#include <span>

#include "tables/cells.hpp"
#include "tables/columns.hpp"

namespace ingot::io {

/// Passes over the columns that have a field's header but plainly hold something else, unless the
/// user chose them. "Weight (t)" is no priority, and a log's "Resource" may name its machines.
void pass_over_mistaken(Columns& columns, std::span<const KeptRow> first_rows, Findings& findings);

}  // namespace ingot::io
