#pragma once

#include "tables/times.hpp"

namespace ingot::io {

/// Gives each of the table's clock times its value, in `unit` from `options.start_clock`, and sets
/// the records' clock.
void settle_clock_times(const TypedTimes& times, TimeUnit unit, Records& records,
                        const ReadOptions& options, Findings& findings);

}  // namespace ingot::io
