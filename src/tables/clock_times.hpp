#pragma once

#include <functional>

#include "tables/times.hpp"
#include "text/time_zone.hpp"

namespace ingot::io {

/// Whether ambiguous dates have the month first. One clear date, such as 21/12, decides for the
/// whole table. If there is none, `guess` is called with the first ambiguous cell.
bool puts_month_first(const TypedTimes& times, Records& records, Findings& findings,
                      const std::function<bool(std::size_t slot, const TypedMoment&)>& guess);

/// For a table whose dated times are in `zone` only because it is this computer's. It warns if the
/// zone could not be read, or if some of the times name their zone and others do not.
void warn_of_assumed_zone(const TypedTimes& times, const TimeZone& zone, const Records& records,
                          const Spellings& spellings, Findings& findings);

/// Gives each of the table's clock times its value, in `unit` from `options.start_clock`, and sets
/// the records' clock.
void settle_clock_times(const TypedTimes& times, TimeUnit unit, Records& records,
                        const ReadOptions& options, Findings& findings);

}  // namespace ingot::io
