#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ingot/report.hpp"
#include "model/column.hpp"
#include "text/time_zone.hpp"
#include "text/typed_moment.hpp"
#include "text/units.hpp"

namespace ingot::io {

/// A problem's time against the clock on the wall. A *reading* is what that clock shows, in seconds
/// from the midnight before the start; it jumps when daylight saving changes.
class Timeline {
public:
    /// Throws InputError, with the cause alone, unless `start` is a clock time and `zone` a time
    /// zone or empty.
    Timeline(std::string_view start, std::string_view zone, TimeUnit unit);
    /// None unless the labels have a `start_clock`. Throws InputError if they are not valid.
    static std::optional<Timeline> of(const Labels& labels);

    /// What was assumed to give a moment its time.
    enum class Guess : std::uint8_t {
        none,
        /// Soon after the start, but past midnight.
        next_day,
        /// It is about as likely to mean another day.
        day,
        end_of_day,
        /// The clock shows it twice, and this is the first time.
        repeated,
        /// The clock never shows it.
        skipped,
    };
    struct Placed {
        double time = 0;
        Guess guess = Guess::none;
    };
    /// A moment with a date needs a start with one.
    [[nodiscard]] Placed place(const TypedMoment& moment, DayRule rule) const;

    /// What a message adds to the time that was taken, for a guess from `day` to `repeated`.
    static std::string_view reason_for(Guess guess);

    /// Such as "05:30, 30 min before the start".
    [[nodiscard]] std::string text_from_start(double time) const;
    /// Such as "06:10" on the start's day; on another, "22 Dec 00:30" or "00:30 +1d".
    [[nodiscard]] std::string text(double time) const;
    /// For files: "2026-12-22 00:30:00", or "24:30:00" if the start has no date.
    [[nodiscard]] std::string full_text(double time) const;
    /// Such as "+01:00" if the clock shows this time twice, and otherwise empty. The two texts
    /// above end with it. The reading is rounded to `step` seconds.
    [[nodiscard]] std::string offset_text(double time, int step = 1) const;
    /// Whether the clock has shown this time before, and has since gone back.
    [[nodiscard]] bool is_second_showing(double time) const;
    /// Round clock times from `low` to `high`, at most about `parts` steps apart, with short
    /// labels. Empty if a clock cannot tell the two apart, or cannot show them.
    [[nodiscard]] std::vector<std::pair<double, std::string>> ticks(double low, double high,
                                                                    int parts) const;

    [[nodiscard]] double reading(double time) const;
    /// Whether the time is near enough to the start to have a date.
    [[nodiscard]] bool can_show(double time) const;
    [[nodiscard]] int offset_at(double time) const;
    /// How far the clocks have gone forward between the start and `time`, in seconds.
    [[nodiscard]] int shift(double time) const { return offset_at(time) - offset_; }
    /// The times in some years around the start at which `shift` changes, in order.
    [[nodiscard]] std::vector<double> changes() const;

    /// The start's date, in days from 1970.
    [[nodiscard]] std::optional<std::int64_t> day() const { return day_; }
    [[nodiscard]] TimeUnit unit() const { return unit_; }
    [[nodiscard]] const TimeZone& zone() const { return zone_; }
    /// Sets `start_clock` and `time_zone` in their plainest form, which means the same anywhere.
    void describe(Labels& labels) const;

private:
    [[nodiscard]] Placed at_reading(double reading) const;
    [[nodiscard]] double at_offset(double reading, int offset) const;
    [[nodiscard]] std::int64_t midnight() const { return day_.value_or(0) * seconds_in_day; }
    [[nodiscard]] std::string day_text(std::int64_t days) const;

    TimeUnit unit_;
    TimeZone zone_;
    std::optional<std::int64_t> day_;
    /// The reading at time 0, and the zone's offset then.
    double start_ = 0;
    int offset_ = 0;
};

}  // namespace ingot::io
