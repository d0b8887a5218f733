#pragma once

#include <functional>

#include "tables/times.hpp"

namespace ingot::io {

/// Whether ambiguous dates have the month first. One clear date, such as 21/12, decides for the
/// whole table. If there is none, `guess` is called with the first ambiguous cell.
bool puts_month_first(const TypedTimes& times, Records& records, Findings& findings,
                      const std::function<bool(std::size_t slot, const TypedMoment&)>& guess);

/// Gives each of the table's clock times its value, in `unit` from `options.start_clock`, and sets
/// the records' clock.
void settle_clock_times(const TypedTimes& times, TimeUnit unit, Records& records,
                        const ReadOptions& options, Findings& findings);

}  // namespace ingot::io
