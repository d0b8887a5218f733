#include "tables/times.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "model/words.hpp"
#include "tables/clock_times.hpp"
#include "tables/logged_times.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

class Units {
public:
    Units(const TypedTimes& times, Records& records, const ReadOptions& options, Findings& findings)
        : times_(times),
          records_(records),
          options_(options),
          findings_(findings),
          lead_(times.lead ? times.columns[*times.lead] : no_column_),
          asked_(time_unit_named(options.time_unit)) {
        for (const NumberColumn& column : times.columns) {
            if (!counts_time(column.quantity)) continue;
            if (column.has_bare && !column.unit.time) unlabelled_.push_back(&column);
            if (column.has_duration) with_durations_.push_back(&column);
            if (stated_for(column)) stating_.push_back(&column);
        }
    }

    /// Returns the unit that all times are converted to. It is empty if the table names none, and
    /// then nothing is converted.
    std::optional<TimeUnit> settle() {
        records_.labels.time_unit = options_.time_unit;
        warn_of_qualified_units();
        const auto bare = bare_unit();
        if (!bare) {
            refuse_what_needs_a_unit();
            warn_of_unknown_units({});
            convert_rates(std::nullopt);
            return std::nullopt;
        }
        const TimeUnit unit = asked_.value_or(*bare);
        convert(*bare, unit);
        convert_rates(unit);
        label(unit);
        warn_of_guesses(*bare);
        warn_of_unknown_units(bare->name);
        return unit;
    }

private:
    /// The one unit that a column's header, or else all its cells, name.
    static std::optional<TimeUnit> stated_for(const NumberColumn& column) {
        if (column.unit.time && (column.has_bare || column.required)) return column.unit.time;
        return column.has_bare ? std::nullopt : column.cell_unit;
    }

    /// The unit of numbers that have none, in their cell or in their header.
    std::optional<TimeUnit> bare_unit() {
        if (lead_.unit.time) return lead_.unit.time;
        if (asked_) return asked_;
        if (const auto unit = stated_for(lead_)) return unit;
        if (const auto unit = time_unit_named(subject().default_unit)) return unit;
        if (lead_.has_bare && lead_.has_duration) return std::nullopt;
        if (!stating_.empty()) return stated_for(*stating_.front());
        if (!unlabelled_.empty()) return std::nullopt;
        if (subject().is_log && !times_.moments.empty()) return in_minutes;
        if (with_durations_.empty()) return std::nullopt;
        // Changeovers are converted again, to the unit of their jobs.
        if (records_.columns.schema().allows_matrix()) return in_minutes;
        findings_.warn("minutes", [&] {
            return fmt::format("{}: it names no one time unit, so times are in min; {} chooses",
                               records_.columns.place(0), unit_choice("UNIT"));
        });
        return in_minutes;
    }

    void refuse_what_needs_a_unit() {
        std::string advice =
            "give the unit of the table's plain numbers, as in " + unit_choice("min");
        if (times_.lead || !unlabelled_.empty()) {
            advice += fmt::format(
                " or the header \"{} (min)\"",
                records_.columns.field((times_.lead ? lead_ : *unlabelled_.front()).index));
        }
        if (needs_known_unit()) {
            throw InputError(fmt::format("{}: clock times need a known time unit; {}",
                                         records_.columns.place(0), advice));
        }
        const std::size_t width = times_.columns.size();
        const std::size_t earlier_faults = findings_.count_faults();
        std::set<std::size_t> refused;
        for (const auto& [slot, unit] : times_.durations) {
            const NumberColumn& column = times_.columns[slot % width];
            if (!refused.insert(column.index).second) continue;
            records_.fault_at(slot, findings_, "a duration needs a time unit; " + advice);
            if (column.trial == nullptr) continue;
            column.trial->has_number = column.has_bare;
            column.trial->advice = "to read its durations, " + advice;
        }
        if (findings_.count_faults() > earlier_faults) findings_.throw_faults();
    }

    void convert(TimeUnit bare, TimeUnit unit) {
        const std::size_t width = times_.columns.size();
        std::vector<double>& values = records_.values;
        for (std::size_t k = 0; k < width; ++k) {
            const NumberColumn& column = times_.columns[k];
            const TimeUnit from = column.unit.time.value_or(bare);
            if (!counts_time(column.quantity)) continue;
            if (column.has_duration) note_conversion(column, "durations", column.cell_unit, unit);
            if (from == unit || !column.has_bare) continue;
            note_conversion(column, {}, from, unit);
            auto duration = times_.durations.begin();
            for (std::size_t slot = k; slot < values.size(); slot += width) {
                while (duration != times_.durations.end() && duration->first < slot) ++duration;
                if (duration == times_.durations.end() || duration->first != slot)
                    values[slot] = converted(values[slot], from, unit);
            }
        }
        for (const auto& [slot, from] : times_.durations)
            values[slot] = converted(values[slot], from, unit);
    }

    void note_conversion(const NumberColumn& column, std::string_view otherwise,
                         std::optional<TimeUnit> from, TimeUnit to) {
        if (from == to) return;
        const std::string words =
            fmt::format("from {} to {}", from ? from->name : otherwise, to.name);
        records_.columns.remark(column.index, "converted " + words);
        findings_.guess(fmt::format("{} {}", records_.columns.field(column.index), words));
        has_converted_ = true;
        if (&column == &lead_ && from) records_.own_unit = from->name;
    }

    /// "min/h" is a sixtieth.
    void convert_rates(std::optional<TimeUnit> unit) {
        const std::size_t width = times_.columns.size();
        for (std::size_t k = 0; k < width; ++k) {
            const NumberColumn& column = times_.columns[k];
            const auto& [above, below] = std::tie(column.unit.time, column.unit.per_time);
            if (column.quantity != Quantity::rate || !below || above == below) continue;
            if (above) {
                for (std::size_t slot = k; slot < records_.values.size(); slot += width)
                    records_.values[slot] = converted(records_.values[slot], *above, *below);
                records_.columns.remark(column.index, "converted to a plain ratio");
                findings_.guess(fmt::format("{} from {}/{} to a plain ratio",
                                            records_.columns.field(column.index), above->name,
                                            below->name));
            } else if (unit && unit != below) {
                warn(column, fmt::format("is read as {0} added per {0}, and is not converted; for "
                                         "{1} per {0}, head it ({1}/{0})",
                                         below->name, unit->name));
            }
        }
    }

    void label(TimeUnit unit) {
        const bool is_stated = !stating_.empty() || !with_durations_.empty();
        if (is_stated) records_.stated_unit = unit.name;
        if (asked_) return;
        const bool must_be_known = has_converted_ || needs_known_unit();
        if (!options_.time_unit.empty()) {
            if (!must_be_known) return;
            findings_.warn("asked unit", [&] {
                return fmt::format("{}: \"{}\" is not a known time unit, so times are in {}",
                                   records_.columns.place(0), printable(options_.time_unit),
                                   unit.name);
            });
        }
        records_.labels.time_unit = unit.name;
        findings_.guess(fmt::format("times in {}", unit.name));
    }

    /// Where a table has several units, or its main column none, a bare number may mean another.
    void warn_of_guesses(TimeUnit bare) {
        const bool is_borrowed =
            !asked_ && !stated_for(lead_) && !time_unit_named(subject().default_unit);
        const bool is_mixed = (asked_ && asked_ != bare) ||
                              std::ranges::any_of(stating_, [&](const NumberColumn* column) {
                                  return !asked_ && stated_for(*column) != bare;
                              });
        for (const NumberColumn* column : unlabelled_) {
            const bool counts_from_start =
                column->quantity == Quantity::moment && !options_.start_clock.empty();
            if (subject().is_ours) continue;
            if (counts_from_start) {
                warn(*column,
                     fmt::format("has plain numbers, which are read as {} after the start; "
                                 "write a clock time with a colon",
                                 bare.name));
            } else if (is_mixed || (is_borrowed && column == &lead_) ||
                       (column->has_duration && !asked_)) {
                warn(*column, fmt::format("has numbers with no unit, which are read in {0}; to say "
                                          "so, end its header with ({0})",
                                          bare.name));
            }
        }
        for (const NumberColumn* column : with_durations_) {
            if (column->first_short.empty()) continue;
            findings_.guess("times such as 1:30 as hours and minutes");
            const double seconds = column->unit.time.value_or(bare).seconds;
            if (seconds > (column->unit.time ? 60 : 1)) continue;
            findings_.warn("short", [&] {
                return column->first_short +
                       " is read as hours and minutes; for minutes and "
                       "seconds, end the header with (mm:ss)";
            });
        }
    }

    /// A header may say more than a unit: "(working days)", "(min/t)" or "(min per 100 m³)".
    void warn_of_qualified_units() {
        constexpr std::string_view each =
            "job jobs pc pcs piece item unit run each order batch stk stück szt";
        for (const NumberColumn& column : times_.columns) {
            const HeaderUnit& unit = column.unit;
            if (!unit.time || !column.has_bare || !counts_time(column.quantity)) continue;
            const bool has_per = !unit.per.empty() && (column.quantity == Quantity::saving
                                                           ? is_digit(unit.per.front())
                                                           : !is_listed(caseless(unit.per), each));
            if (!unit.is_qualified && !has_per) continue;
            warn(column,
                 fmt::format(
                     "is read in plain {}{}{}, whatever else its header says", unit.time->name,
                     unit.time->seconds < in_days.seconds ? "" : ", with 24 h to a day",
                     column.quantity == Quantity::saving ? " for one unit of resource" : ""));
        }
    }

    /// Such as "(months)" beside "(years)", or beside a known unit.
    void warn_of_unknown_units(std::string_view known) {
        std::string_view first = known;
        for (const NumberColumn* column : unlabelled_) {
            const std::string& text = column->unit.bracketed;
            if (text.empty() || !column->unit.zone.empty() ||
                column->quantity == Quantity::saving || column->unit.parts > 1)
                continue;
            if (first.empty()) first = text;
            if (first == text) continue;
            warn(*column, fmt::format("is not converted from \"{}\", which is no known time unit, "
                                      "to \"{}\"",
                                      printable(text), printable(first)));
        }
    }

    void warn(const NumberColumn& column, const std::string& what) {
        const std::string place = records_.columns.place_of_header(column.index);
        findings_.warn(place + what, [&] { return place + ": it " + what; });
    }

    [[nodiscard]] const Subject& subject() const { return records_.columns.schema().subject(); }

    [[nodiscard]] bool needs_known_unit() const {
        return !options_.start_clock.empty() || !times_.moments.empty();
    }

    [[nodiscard]] std::string unit_choice(std::string_view unit) const {
        return spelt_with(options_.spellings.unit_choice, unit);
    }

    const TypedTimes& times_;
    Records& records_;
    const ReadOptions& options_;
    Findings& findings_;
    const NumberColumn no_column_;
    const NumberColumn& lead_;
    std::optional<TimeUnit> asked_;
    /// Three lists of the columns that hold times: those with bare numbers, those with durations,
    /// and those that name one unit.
    std::vector<const NumberColumn*> unlabelled_;
    std::vector<const NumberColumn*> with_durations_;
    std::vector<const NumberColumn*> stating_;
    bool has_converted_ = false;
};

}  // namespace

void settle_times(const TypedTimes& times, Records& records, const ReadOptions& options,
                  Findings& findings) {
    const auto holds_times = [](const NumberColumn& column) {
        return counts_time(column.quantity);
    };
    // A table whose required numbers are amounts, such as a plan, need not have any times.
    const bool has_only_amounts = std::ranges::any_of(times.columns, &NumberColumn::required) &&
                                  std::ranges::none_of(times.columns, holds_times);
    if (records.lines.empty() || has_only_amounts) return;
    const auto unit = Units(times, records, options, findings).settle();
    if (!options.start_clock.empty()) {
        settle_clock_times(times, *unit, records, options, findings);
    } else if (!times.moments.empty()) {
        settle_logged_times(times, *unit, records, options, findings);
    }
}

}  // namespace ingot::io
