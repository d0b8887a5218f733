#include "tables/clock_times.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "text/timeline.hpp"

namespace ingot::io {
namespace {

using Order = TypedMoment::Order;
using Guess = Timeline::Guess;

class ClockTimes {
public:
    ClockTimes(const TypedTimes& times, TimeUnit unit, Records& records, const ReadOptions& options,
               Findings& findings)
        : times_(times),
          records_(records),
          options_(options),
          findings_(findings),
          timeline_(options.start_clock, options.time_zone, unit),
          is_zone_assumed_(options.time_zone.empty() && !read_moment(options.start_clock)->offset) {
    }

    void settle() {
        if (is_zone_assumed_ && timeline_.day()) {
            take_zone_from_cells();
            warn_of_assumed_zone(times_, timeline_.zone(), records_, options_.spellings, findings_);
        }
        const bool month_first =
            timeline_.day() && puts_month_first(times_, records_, findings_,
                                                std::bind_front(&ClockTimes::guess_order, this));
        for (const auto& [slot, moment] : times_.moments)
            place(slot, month_first ? moment.with_month_first() : moment);
        warn_of_midnights();
        for (const NumberColumn& column : times_.columns) {
            if (column.has_clock) records_.columns.remark(column.index, "clock times");
        }
        timeline_.describe(records_.labels);
        if (timeline_.day()) findings_.guess("clock times in " + records_.labels.time_zone);
    }

private:
    [[nodiscard]] DayRule rule_at(std::size_t slot) const {
        return times_.columns[slot % times_.columns.size()].day_rule;
    }

    /// If the cells have offsets from UTC, the start is probably meant in the same zone. UTC itself
    /// says nothing, because programs write it everywhere.
    void take_zone_from_cells() {
        std::optional<std::pair<double, int>> first;
        for (const auto& [slot, moment] : times_.moments) {
            if (!moment.offset) continue;
            const std::pair found(timeline_.place(moment, {}).time, *moment.offset);
            first = std::min(first.value_or(found), found);
        }
        if (!first || timeline_.offset_at(first->first) == first->second) return;
        if (first->second != 0) {
            timeline_ = {options_.start_clock, TimeZone(first->second).name(), timeline_.unit()};
        }
        findings_.warn("zone", [&] {
            return fmt::format(
                "{}: its times have the offset {}, but the start has none, and is taken to be in "
                "{}; {} chooses",
                records_.columns.place(0), TimeZone(first->second).name(), timeline_.zone().name(),
                zone_choice());
        });
    }

    /// Guesses the order of day and month. It returns true if the dates are nearer the start with
    /// the month first.
    bool guess_order(std::size_t first_slot, const TypedMoment& first) {
        double lead = 0;
        for (const auto& [slot, moment] : times_.moments) {
            lead += std::abs(timeline_.place(moment, {}).time) -
                    std::abs(timeline_.place(moment.with_month_first(), {}).time);
        }
        const TypedMoment taken = lead > 0 ? first.with_month_first() : first;
        const std::string_view order = lead > 0 ? "month first" : "day first";
        findings_.guess(fmt::format("dates {}", order));
        warn(first_slot, timeline_.place(taken, rule_at(first_slot)).time,
             fmt::format("since dates with the {} are nearer the start", order));
        return lead > 0;
    }

    void place(std::size_t slot, const TypedMoment& moment) {
        if (moment.has_date() && !timeline_.day()) {
            records_.fault_at(
                slot, findings_,
                "has a date, but the start has none; " + clock_advice(moment, options_.spellings));
            return;
        }
        auto [time, guess] = timeline_.place(moment, rule_at(slot));
        if (rule_at(slot).leaves_day_open && !moment.has_date() && !moment.counts_days) {
            records_.values[slot] = time;
            const std::size_t width = times_.columns.size();
            records_.times_of_day.emplace(records_.lines[slot / width],
                                          times_.columns[slot % width].index);
            return;
        }
        if (const auto later = after_its_release(slot, moment, time)) {
            time = *later;
            guess = Guess::day;
        }
        records_.values[slot] = time;
        if (guess == Guess::skipped) {
            records_.fault_at(slot, findings_,
                              fmt::format("the clocks of {} skip this time; {} names another zone",
                                          timeline_.zone().name(), zone_choice()));
        } else if (guess == Guess::next_day) {
            findings_.guess("times past midnight on the next day");
        } else if (guess != Guess::none) {
            warn(slot, time, Timeline::reason_for(guess));
        }
        const double days =
            std::abs(converted(time, timeline_.unit(), in_seconds)) / seconds_in_day;
        if (days > 60 && std::abs(time) > 1000) {
            warn(slot, time, "which is far from the start");
        } else if (timeline_.shift(time) != 0) {
            findings_.guess("a change of daylight saving counted");
            if (is_zone_assumed_ && !moment.offset) {
                warn(slot, time,
                     fmt::format("across a change of daylight saving in {}, this "
                                 "computer's time zone; {} chooses",
                                 timeline_.zone().name(), zone_choice()));
            }
        }
    }

    /// Programs write a date alone with a time of 00:00, and a job that is due on a date is due at
    /// its end.
    void warn_of_midnights() {
        const std::size_t width = times_.columns.size();
        std::vector<std::optional<std::size_t>> first(width);
        std::vector<bool> has_other(width);
        for (const auto& [slot, moment] : times_.moments) {
            const bool is_midnight = moment.has_date() && moment.seconds == 0.0;
            if (is_midnight && !first[slot % width]) first[slot % width] = slot;
            if (!is_midnight) has_other[slot % width] = true;
        }
        for (std::size_t k = 0; k < width; ++k) {
            const DayRule rule = times_.columns[k].day_rule;
            const std::optional<std::size_t> slot = first[k];
            if (!slot || has_other[k] || !rule.ends_day || rule.leaves_day_open || !timeline_.day())
                continue;
            warn(*slot, records_.values[*slot],
                 "the midnight that begins its day, as are all in its column; for the end of the "
                 "day, write the date alone");
        }
    }

    /// "07:00" is on the next day for a job that arrives at 23:00, whenever the shift starts.
    [[nodiscard]] std::optional<double> after_its_release(std::size_t slot, TypedMoment moment,
                                                          double time) const {
        if (moment.has_date() || moment.counts_days || !rule_at(slot).ends_day) return std::nullopt;
        const std::size_t width = times_.columns.size();
        const auto row = std::ranges::equal_range(
            times_.moments, slot / width, {}, [&](const auto& cell) { return cell.first / width; });
        for (const auto& [other, typed] : row) {
            if (rule_at(other).ends_day || typed.has_date()) continue;
            const double release = timeline_.place(typed, rule_at(other)).time;
            const double day = converted(seconds_in_day, in_seconds, timeline_.unit());
            if (time >= release - day / 2) continue;
            moment.counts_days = true;
            moment.seconds = timeline_.reading(time) + seconds_in_day;
            return timeline_.place(moment, {}).time;
        }
        return std::nullopt;
    }

    void warn(std::size_t slot, double time, std::string_view why) {
        findings_.warn(fmt::format("{} {}", slot % times_.columns.size(), why), [&] {
            return fmt::format("{}: is taken as {}, {}", records_.place_at(slot),
                               timeline_.text_from_start(time), why);
        });
    }

    [[nodiscard]] std::string zone_choice() const {
        return spelt_with(options_.spellings.zone_choice, "ZONE");
    }

    const TypedTimes& times_;
    Records& records_;
    const ReadOptions& options_;
    Findings& findings_;
    Timeline timeline_;
    bool is_zone_assumed_;
};

}  // namespace

bool puts_month_first(const TypedTimes& times, Records& records, Findings& findings,
                      const std::function<bool(std::size_t slot, const TypedMoment&)>& guess) {
    const auto first_with = [&](Order order) {
        return std::ranges::find(times.moments, order,
                                 [](const auto& cell) { return cell.second.order; });
    };
    const auto none = times.moments.end();
    const auto either = first_with(Order::either);
    if (either == none) return false;
    const bool day = first_with(Order::day_first) != none;
    const bool month = first_with(Order::month_first) != none;
    if (day && month) {
        records.fault_at(either->first, findings,
                         "its date can be read in two ways, and the table has both; write "
                         "dates as in 2026-12-21");
    }
    return day || month ? month : guess(either->first, either->second);
}

void warn_of_assumed_zone(const TypedTimes& times, const TimeZone& zone, const Records& records,
                          const Spellings& spellings, Findings& findings) {
    const std::string choice = spelt_with(spellings.zone_choice, "ZONE");
    if (!zone.doubt().empty()) {
        findings.warn("no zone", [&] {
            return fmt::format("{}: {}, so dated times are in UTC; {} chooses",
                               records.columns.place(0), zone.doubt(), choice);
        });
    }
    const auto has_offset = [](const auto& cell) { return cell.second.offset.has_value(); };
    const auto local = std::ranges::find_if_not(times.moments, has_offset);
    if (local == times.moments.end() || std::ranges::none_of(times.moments, has_offset)) return;
    findings.warn("mixed zones", [&] {
        return fmt::format(
            "{}: other times name their zone, but this one does not, and is taken to be in {}; {} "
            "chooses",
            records.place_at(local->first), zone.name(), choice);
    });
}

void settle_clock_times(const TypedTimes& times, TimeUnit unit, Records& records,
                        const ReadOptions& options, Findings& findings) {
    ClockTimes(times, unit, records, options, findings).settle();
}

}  // namespace ingot::io
