#pragma once

#include "tables/times.hpp"

namespace ingot::io {

/// Gives each clock time of a log its value, in `unit` from the first in its row. The schema lists
/// its moments in the order in which they happen. In a row with clock times, a moment that is a
/// plain number becomes NaN.
void settle_logged_times(const TypedTimes& times, TimeUnit unit, Records& records,
                         const ReadOptions& options, Findings& findings);

}  // namespace ingot::io
