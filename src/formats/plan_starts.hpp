#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "tables/records.hpp"

namespace ingot::io {

/// The text columns of a plan that say when each job starts.
inline constexpr std::string_view start_field = "start";
inline constexpr std::string_view start_clock_field = "start_clock";

/// A plan runs in the order of its rows. This warns if its starts give another order, as they do
/// once somebody has sorted it by name. `machines` has the machine of each row.
void check_starts(const Records& records, std::span<const std::size_t> machines,
                  Findings& findings);

}  // namespace ingot::io
