#include "tables/coded_moments.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "text/typed_time.hpp"

namespace ingot::io {
namespace {

constexpr double day = seconds_in_day;
constexpr double serial_of_1970 = 25'569;
/// A count of days or of seconds is taken for a date only from 2000 to 2099. These are in days from
/// 1970.
constexpr double first_day = 10'957;
constexpr double last_day = 47'482;
/// In a table with a dated start, it must also lie within this many days of that.
constexpr double reach = 1000;

using MaybeMoment = std::optional<TypedMoment>;

/// What the numbers of all the table's moments have in common.
struct Signs {
    /// 4 or 6 if a cell such as 0630, or a header, shows that they are times of day.
    std::size_t digits = 0;
    bool has_fraction = false;
    /// Whether one is neither whole nor a short decimal, as few but a spreadsheet's times are.
    bool has_long_fraction = false;
    std::optional<double> start_day;

    [[nodiscard]] MaybeMoment at(double seconds) const {
        const double days = seconds / day;
        if (days < first_day || days > last_day ||
            std::abs(days - start_day.value_or(days)) > reach)
            return std::nullopt;
        return TypedMoment::at_wall_time(seconds);
    }
};

bool is_whole(double value) { return value == std::floor(value); }

MaybeMoment from_stamp(double value, const Signs& /*signs*/) {
    if (!is_whole(value) || value < 2e7 || value >= 2.1e13) return std::nullopt;
    std::string text = fmt::format("{:.0f}", value);
    if (!text.starts_with("20")) return std::nullopt;
    if (text.size() > 8) return read_moment(text.insert(8, "T"));
    return read_moment(text.insert(6, "-").insert(4, "-"));
}

MaybeMoment from_unix_time(double value, const Signs& signs) {
    for (const double per_second : {1.0, 1e3, 1e6, 1e9}) {
        MaybeMoment moment = signs.at(std::round(value / per_second * 1e3) / 1e3);
        if (!moment) continue;
        moment->offset = 0;
        return moment;
    }
    return std::nullopt;
}

MaybeMoment from_serial(double value, const Signs& signs) {
    if (!signs.has_fraction && !signs.start_day) return std::nullopt;
    MaybeMoment moment = signs.at(std::round((value - serial_of_1970) * day));
    if (moment && !signs.has_fraction) moment->seconds.reset();
    return moment;
}

MaybeMoment from_share_of_day(double value, const Signs& signs) {
    constexpr double rounding = 0.05;
    const double seconds = std::round(value * day);
    if (!signs.has_long_fraction || value < 0 || value >= 1 ||
        std::abs(value * day - seconds) > rounding || std::fmod(seconds, 60) != 0)
        return std::nullopt;
    return TypedMoment{.seconds = seconds};
}

MaybeMoment from_digits(double value, const Signs& signs) {
    if (signs.digits == 0 || !is_whole(value) || value < 0 || value >= 1e6) return std::nullopt;
    const std::string text = fmt::format("{:0{}.0f}", value, signs.digits);
    return text.size() == signs.digits ? read_terse_time(text) : std::nullopt;
}

struct Code {
    std::string_view name;
    MaybeMoment (*decode)(double, const Signs&);
    /// If so, 0 is midnight. Otherwise it stays a plain 0.
    bool has_zero = false;
    /// If its numbers can be subtracted as they stand, the unit of the difference.
    std::string_view step = {};  // NOLINT(readability-redundant-member-init)
};

constexpr auto codes = std::to_array<Code>({
    {"clock times with no colon", from_digits, true},
    {"dates such as 202612210630", from_stamp},
    {"Unix times", from_unix_time, false, "seconds, or parts of them"},
    {"a spreadsheet's serial dates", from_serial, false, "days"},
    {"a spreadsheet's times of day", from_share_of_day, true, "days"},
});

class Decoder {
public:
    Decoder(TypedTimes& times, Records& records, const ReadOptions& options)
        : times_(times), records_(records), is_typed_(records.values.size()) {
        for (const auto& [slot, unit] : times.durations) is_typed_[slot] = true;
        for (const auto& [slot, moment] : times.moments) is_typed_[slot] = true;
        if (const auto start = read_moment(options.start_clock); start && start->has_date())
            signs_.start_day = start->wall_time(0) / day;
        for (std::size_t k = 0; k < times.columns.size(); ++k) {
            if (!may_be_coded(times.columns[k])) continue;
            signs_.digits = std::max(signs_.digits, times.columns[k].padded_digits);
            all_bare(k, [&](std::size_t, double value) {
                signs_.has_fraction = signs_.has_fraction || !is_whole(value);
                signs_.has_long_fraction =
                    signs_.has_long_fraction || std::abs(std::remainder(value * 1e3, 1)) > 1e-3;
                return !signs_.has_long_fraction;
            });
        }
    }

    /// A header that names a unit has the last word.
    static bool may_be_coded(const NumberColumn& column) {
        return column.quantity == Quantity::moment && column.has_bare && !column.unit.time;
    }

    /// The code that every plain number of a column fits; or null.
    [[nodiscard]] const Code* code_of(std::size_t k) const {
        const auto* const found = std::ranges::find_if(codes, [&](const Code& code) {
            return all_bare(k, [&](std::size_t, double value) {
                return value == 0 || code.decode(value, signs_).has_value();
            });
        });
        return found == codes.end() ? nullptr : &*found;
    }

    void decode(std::size_t k, const Code& code, MomentCells& cells) {
        NumberColumn& column = times_.columns[k];
        all_bare(k, [&](std::size_t slot, double value) {
            if (MaybeMoment moment =
                    value != 0 || code.has_zero ? code.decode(value, signs_) : std::nullopt) {
                cells.complete(*moment, column.unit);
                times_.moments.emplace_back(slot, *moment);
            }
            return true;
        });
        column.has_bare = false;
        column.has_clock = true;
    }

private:
    /// Whether `holds` is true for the slot and the value of each plain number in a column.
    template <class Holds>
    bool all_bare(std::size_t k, Holds holds) const {  // NOLINT(modernize-use-nodiscard)
        const std::vector<double>& values = records_.values;
        for (std::size_t slot = k; slot < values.size(); slot += times_.columns.size()) {
            if (!is_typed_[slot] && std::isfinite(values[slot]) && !holds(slot, values[slot]))
                return false;
        }
        return true;
    }

    TypedTimes& times_;
    const Records& records_;
    std::vector<bool> is_typed_;
    Signs signs_;
};

}  // namespace

void decode_moments(TypedTimes& times, MomentCells& cells, Records& records,
                    const ReadOptions& options, Findings& findings) {
    if (std::ranges::none_of(times.columns, Decoder::may_be_coded)) return;
    const bool is_log = records.columns.schema().subject().is_log;
    const auto start = read_moment(options.start_clock);
    const auto is_unlabelled = [](const NumberColumn& column) {
        return column.quantity == Quantity::duration && column.has_bare && !column.unit.time &&
               !column.title_unit;
    };
    const auto is_labelled = [](const NumberColumn& column) {
        return column.unit.time || column.has_duration;
    };
    const bool lacks_unit = !time_unit_named(options.time_unit) &&
                            std::ranges::any_of(times.columns, is_unlabelled) &&
                            std::ranges::none_of(times.columns, is_labelled);
    const std::size_t typed = times.moments.size();
    Decoder decoder(times, records, options);
    for (std::size_t k = 0; k < times.columns.size(); ++k) {
        const Code* code = Decoder::may_be_coded(times.columns[k]) ? decoder.code_of(k) : nullptr;
        if (code == nullptr) continue;
        const std::string place = records.columns.place_of_header(times.columns[k].index);
        const bool has_dates = !code->has_zero;
        if (is_log && lacks_unit && !code->step.empty()) {
            findings.warn(code->name, [&] {
                return fmt::format(
                    "{}: its numbers look like {}, so the log's other times must be in {} too; if "
                    "they are not, give their unit, as in {}",
                    place, code->name, code->step,
                    spelt_with(options.spellings.unit_choice, "min"));
            });
        } else if (is_log || (start && (start->has_date() || !has_dates))) {
            decoder.decode(k, *code, cells);
            if (times.columns[k].unit.has_no_colon) continue;
            findings.warn(code->name, [&] {
                return fmt::format(
                    "{}: its numbers are read as {}; if they are plain times, end its header with "
                    "their unit, such as (min)",
                    place, code->name);
            });
        } else if (options.start_time == 0) {
            findings.warn(code->name, [&] {
                return fmt::format(
                    "{}: its numbers look like {}, but are read as they stand; to read them so, "
                    "give the start, as in {}",
                    place, code->name,
                    spelt_with(options.spellings.start_choice,
                               has_dates ? "2026-12-21T06:00" : "06:00"));
            });
        }
    }
    if (times.moments.size() > typed)
        std::ranges::sort(times.moments, {}, [](const auto& cell) { return cell.first; });
}

}  // namespace ingot::io
