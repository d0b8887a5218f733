#include "tables/number_cells.hpp"

#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "tables/coded_moments.hpp"
#include "tables/titles.hpp"
#include "text/number.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

bool is_infinity(const Cell& cell) {
    return is_listed(lower_case(trimmed(cell.text)), "inf +inf infinity \u221E");
}

bool has_slash(const Cell& cell) { return cell.text.find('/') != std::string_view::npos; }

void note_padding(std::string_view shown, NumberColumn& column) {
    if ((shown.size() == 4 || shown.size() == 6) && shown.front() == '0' &&
        std::ranges::all_of(shown, is_digit))
        column.padded_digits = shown.size();
}

std::string_view first_duration_of(const Schema& schema) {
    const auto field =
        std::ranges::find(schema.fields(), Quantity::duration, &Schema::Field::quantity);
    return field == schema.fields().end() ? std::string_view{} : field->name;
}

}  // namespace

NumberCells::NumberCells(Records& records, const ReadOptions& options, bool is_matrix,
                         Findings& findings)
    : records_(records),
      options_(options),
      findings_(findings),
      has_clock_(!options.start_clock.empty() || records.columns.schema().subject().is_log),
      moments_(options.start_clock) {
    const Columns& columns = records.columns;
    const Schema& schema = columns.schema();
    // The corner of a matrix may name the unit of all its cells.
    const std::size_t corner = columns.find(schema.subject().label).value_or(0);
    const auto add = [&](std::size_t index, const Schema::Field& field, Trial* trial) {
        HeaderUnit unit = unit_of(columns.header(is_matrix ? corner : index));
        if (field.quantity == Quantity::moment || is_matrix) unit.parts = 1;
        const bool is_first_duration =
            !times_.lead && trial == nullptr && field.name == first_duration_of(schema);
        if ((field.required && counts_time(field.quantity)) || is_first_duration)
            times_.lead = times_.columns.size();
        const bool required =
            field.required && !field.may_be_empty && !is_matrix && !schema.subject().is_log;
        times_.columns.push_back(
            {index, required, field.quantity, field.day_rule, std::move(unit), trial});
        if (times_.columns.back().unit.has_no_colon)
            times_.columns.back().padded_digits =
                lower_case(columns.header(index)).find("ss") == std::string::npos ? 4 : 6;
        records.number_columns.push_back(index);
    };
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const Schema::Field& field = schema.field(columns.field(i));
        if (!field.name.empty() && !field.text && !field.later) add(i, field, nullptr);
    }
    records.usual_numbers = times_.columns.size();
    for (Trial& trial : records.trials) {
        const Schema::Field& field = schema.field(columns.field(trial.column));
        if (field.later && !field.text) add(trial.column, field, &trial);
    }
    shares_.resize(times_.columns.size());
    apply_titles(records, times_.columns, findings);
}

void NumberCells::add(const Row& row, std::string_view name, bool may_total) {
    for (NumberColumn& column : times_.columns) {
        const At at{row, cell_at(row, column.index), name, column};
        const auto value = value_of(at);
        records_.values.push_back(value.value_or(std::numeric_limits<double>::quiet_NaN()));
        if (may_total) continue;
        if (!value && (column.required || !is_missing(at.cell))) {
            records_.fault(row.line, name, column.index, findings_, [&] { return why_unread(at); });
        } else if (value && column.trial != nullptr && !column.trial->has_number) {
            // "12/21" is as likely to be a date as a fraction.
            column.trial->has_number =
                std::isfinite(*value) && (!has_slash(at.cell) || takes_clock(at));
        }
    }
}

inline bool NumberCells::takes_clock(const At& at) const {
    return at.column.quantity == Quantity::moment && has_clock_;
}

inline std::optional<double> NumberCells::value_of(const At& at) {
    const Cell& cell = at.cell;
    if (cell.kind == Cell::Kind::error || cell.text.empty()) return std::nullopt;
    if (takes_clock(at) && has_slash(cell)) return take_time(at);
    auto number =
        read_typed_number(cell.text, cell.kind == Cell::Kind::number ? '.' : options_.decimal);
    if (number) return take_number(at, *number);
    if (const auto time = take_time(at)) return time;
    return at.column.trial != nullptr && is_infinity(cell) ? std::optional(HUGE_VAL) : std::nullopt;
}

[[gnu::always_inline]] inline double NumberCells::take_number(const At& at, TypedNumber& number) {
    NumberColumn& column = at.column;
    if (!at.cell.unit.empty() && counts_time(column.quantity)) {
        if (const auto unit = time_unit_named(at.cell.unit))
            return take_duration(at, {number, *unit, true});
    }
    if (column.quantity == Quantity::rate || column.unit.parts > 1 || !at.cell.unit.empty())
        take_share(at, number);
    if (!number.currency.empty()) {
        column.unit.is_money = true;
        if (currency_.empty()) currency_ = number.currency;
        if (currency_ != number.currency) {
            findings_.warn("currencies", [&] {
                return fmt::format("{} is not in {}, as others are; currencies are not converted",
                                   where(at), currency_);
            });
        }
    }
    column.has_bare = column.has_bare || number.value != 0;
    if (column.quantity == Quantity::moment) note_padding(at.cell.name(), column);
    note_marks(at, number);
    return number.value;
}

void NumberCells::take_share(const At& at, TypedNumber& number) {
    const double shown_parts = at.cell.unit.empty() ? 1 : parts_named(at.cell.unit);
    const bool has_sign = number.percent || at.cell.percent;
    const double parts = has_sign ? 1 : shown_parts > 1 ? shown_parts : at.column.unit.parts;
    if (parts == 1) {
        Shares& shares = shares_[static_cast<std::size_t>(&at.column - times_.columns.data())];
        std::string& first = has_sign ? shares.with_sign : shares.without;
        if (!first.empty() || number.value == 0) return;
        first = where(at);
        if (!has_sign) shares.value = number.value;
        return;
    }
    number.value /= parts;
    if (number.if_grouping) *number.if_grouping /= parts;
    if (shown_parts > 1)
        shares_[static_cast<std::size_t>(&at.column - times_.columns.data())].with_sign = "%";
    findings_.warn(records_.columns.header(at.column.index) + '%', [&] {
        const std::string words = parts == 100 ? "a percentage" : fmt::format("parts in {}", parts);
        records_.columns.remark(at.column.index, "read as " + words);
        findings_.guess(fmt::format("{} as {}", records_.columns.field(at.column.index), words));
        return fmt::format("{} is read as {}, because of the {}", where(at), words,
                           shown_parts > 1 ? "cell's format" : "column's unit");
    });
}

/// "6h30" is how France writes a time of day, and how others write a duration.
std::optional<TypedMoment> NumberCells::moment_in(const At& at) {
    auto moment = moments_.read(at.cell.text, at.column.unit);
    if (moment || !takes_clock(at)) return moment;
    moment = read_terse_time(at.cell.text);
    if (!moment) return moment;
    const bool is_like_others = is_digit(trimmed(at.cell.text).back()) || at.column.has_clock;
    findings_.warn(is_like_others ? "6h30" : "6h", [&] {
        return where(at) +
               (is_like_others
                    ? " is read as a time of day; write a time after the start as in 6 h 30 min"
                    : " is read as a time after the start; write a time of day as in 6h00 or 6:00");
    });
    if (!is_like_others) return std::nullopt;
    moments_.complete(*moment, at.column.unit);
    return moment;
}

std::optional<double> NumberCells::take_time(const At& at) {
    NumberColumn& column = at.column;
    if (!counts_time(column.quantity)) return std::nullopt;
    const std::vector<double>& parts = column.unit.colon_parts;
    const bool has_days = !parts.empty() && parts.front() >= in_days.seconds;
    if (column.quantity == Quantity::moment && !has_days) {
        const auto moment = moment_in(at);
        if (moment && takes_clock(at)) {
            if (const std::string_view cause = moments_.why_not_in_zone(*moment, column.unit);
                !cause.empty()) {
                findings_.warn(cause, [&] {
                    return fmt::format("{}: the zone {} is ignored, since {}", where(at),
                                       printable(column.unit.zone), cause);
                });
            }
            times_.moments.emplace_back(records_.values.size(), *moment);
            column.has_clock = true;
            return 0;
        }
        if (moment && at.cell.kind != Cell::Kind::duration) {
            if (column.trial != nullptr)
                column.trial->advice = clock_advice(*moment, options_.spellings);
            return std::nullopt;
        }
    }
    if (const auto seconds =
            at.cell.kind == Cell::Kind::text ? column.unit.seconds_in(at.cell.text) : std::nullopt)
        return take_duration(at, {{*seconds}, in_seconds});
    if (has_days && at.cell.kind == Cell::Kind::time) {
        findings_.warn("days", [&] {
            return fmt::format(
                "{} is a spreadsheet's time, so it is read as hours and minutes, and not as {}; "
                "format the cells as text",
                where(at), printable(column.unit.bracketed));
        });
    }
    const auto duration = read_duration(at.cell.text, options_.decimal);
    return duration ? std::optional(take_duration(at, *duration)) : std::nullopt;
}

double NumberCells::take_duration(const At& at, TypedDuration duration) {
    NumberColumn& column = at.column;
    if (duration.is_short && at.cell.kind == Cell::Kind::text && column.first_short.empty())
        column.first_short = where(at);
    const bool agrees =
        duration.is_simple && (!column.has_duration || column.cell_unit == duration.unit);
    column.cell_unit = agrees ? std::optional(duration.unit) : std::nullopt;
    column.has_duration = true;
    times_.durations.emplace_back(records_.values.size(), duration.unit);
    note_marks(at, duration.number);
    return duration.number.value;
}

inline void NumberCells::note_marks(const At& at, const TypedNumber& number) {
    if (number.mark == 0)
        marks_.add_whole(static_cast<std::size_t>(&at.column - times_.columns.data()));
    marks_.add(number, records_.values.size(), [&] { return where(at); });
}

std::string NumberCells::where(const At& at) const {
    return fmt::format("{}: \"{}\"", records_.columns.place(at.row.line, at.name, at.column.index),
                       printable(at.cell.text));
}

std::string NumberCells::why_unread(const At& at) const {
    const Cell& cell = at.cell;
    const std::string text = printable(cell.text);
    if (cell.kind == Cell::Kind::error) return fmt::format("holds {}, but must be a number", text);
    const std::string_view whole = trimmed(cell.text);
    if (const std::size_t space = whole.rfind(' ');
        takes_clock(at) && space != std::string_view::npos && is_capital(whole[space + 1]) &&
        read_moment(whole.substr(0, space)))
        return fmt::format(
            "\"{}\" needs a date, and a zone with one meaning, such as +01:00 or Europe/Warsaw",
            text);
    if (takes_clock(at))
        return fmt::format("\"{}\" is not a time such as 06:30, 2026-12-21 06:30 or 90", text);
    if (const auto moment = read_moment(cell.text);
        moment && at.column.quantity == Quantity::moment)
        return fmt::format("\"{}\" is not a number; {}", text,
                           clock_advice(*moment, options_.spellings));
    if (cell.kind == Cell::Kind::time || cell.kind == Cell::Kind::duration) {
        return fmt::format(
            "holds a date or time ({}), but must be a number; retype it in a cell formatted as "
            "Number",
            text);
    }
    if (options_.decimal && is_number(cell)) {
        return fmt::format("\"{}\" is not a number with the decimal mark '{}' that {} names", text,
                           *options_.decimal, options_.spellings.decimal);
    }
    return why_not_a_number(trimmed(cell.text));
}

void NumberCells::forget_from(std::size_t slot) {
    records_.values.resize(slot);
    marks_.forget_from(slot);
    const auto forget = [&](auto& cells) {
        while (!cells.empty() && cells.back().first >= slot) cells.pop_back();
    };
    forget(times_.durations);
    forget(times_.moments);
}

void NumberCells::settle(std::optional<char> delimiter) {
    if (!marks_.settle(records_.values, times_.columns.size(), delimiter,
                       options_.spellings.decimal_choices, findings_))
        findings_.throw_faults();
    for (const Shares& shares : shares_) {
        if (shares.with_sign.empty() || shares.without.empty()) continue;
        findings_.warn("percent sign", [&] {
            return fmt::format(
                "{} lacks the percent sign that others in its column have, so it "
                "is read as {:.6g}%",
                shares.without, 100 * shares.value);
        });
    }
    for (const NumberColumn& column : times_.columns) {
        if (column.unit.is_money) records_.money_columns.push_back(column.index);
    }
    decode_moments(times_, moments_, records_, options_, findings_);
    for (NumberColumn& column : times_.columns) {
        if (column.has_clock && !column.unit.zone.empty())
            findings_.guess(fmt::format("{} in {}", records_.columns.field(column.index),
                                        printable(column.unit.zone)));
        if (!column.title_unit || (column.has_clock && !column.has_bare)) continue;
        column.unit.time = column.title_unit;
        findings_.guess(fmt::format("the unit {} from the title", column.title_unit->name));
    }
    settle_times(times_, records_, options_, findings_);
}

}  // namespace ingot::io
