#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "tables/findings.hpp"
#include "tables/records.hpp"

namespace ingot::io {

/// Whether a label is such as "Total", "Razem:" or "Summe".
bool is_totals_label(std::string_view label);

/// Removes the rows that total the rows above, and warns of those that only may. `labelled` lists
/// the rows with a totals label, rising; `summed` is the number column that every job has.
void remove_totals(Records& records, const std::vector<std::size_t>& labelled, std::size_t summed,
                   Findings& findings);

}  // namespace ingot::io
