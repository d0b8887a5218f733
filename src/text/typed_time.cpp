#include "text/typed_time.hpp"

#include <cmath>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "text/text.hpp"
#include "text/timeline.hpp"

namespace ingot {
namespace io {
namespace {

[[noreturn]] void refuse(std::string_view text, std::string_view cause) {
    throw InputError(fmt::format("\"{}\" {}", printable(text), cause));
}

TypedTime clock_time(std::string_view text, const TypedMoment& moment, DayRule rule,
                     const Timeline& timeline) {
    using Guess = Timeline::Guess;
    const Timeline::Placed day_first = timeline.place(moment, rule);
    const Timeline::Placed month_first = timeline.place(moment.with_month_first(), rule);
    const auto [time, guess] =
        std::abs(month_first.time) < std::abs(day_first.time) ? month_first : day_first;
    if (guess == Guess::skipped)
        refuse(text, "is skipped by the clocks of " + timeline.zone().name());
    const bool has_two_dates = moment.order == TypedMoment::Order::either;
    if (guess <= Guess::next_day && !has_two_dates) return {time};
    return {time, fmt::format(
                      "\"{}\" is taken as {}, {}", printable(text), timeline.text_from_start(time),
                      has_two_dates ? "the nearer of its two dates" : Timeline::reason_for(guess))};
}

}  // namespace

std::string spelt_with(std::string spelling, std::string_view name) {
    constexpr std::string_view mark = "NAME";
    const std::size_t at = spelling.find(mark);
    return at == std::string::npos ? spelling : spelling.replace(at, mark.size(), name);
}

std::string clock_advice(const TypedMoment& moment, const Spellings& spellings) {
    if (!moment.has_date())
        return "to read clock times, give the start, as in " +
               spelt_with(spellings.start_choice, "06:00");
    const std::string year = moment.year != 0 ? fmt::format("{:04}", moment.year) : "YYYY";
    const std::string start = fmt::format("{}-{:02}-{:02}T06:00", year, moment.month, moment.day);
    return "to read dates, give the start with one, as in " +
           spelt_with(spellings.start_choice, start);
}

TypedTime read_time(std::string_view text, Quantity quantity, DayRule rule, const Labels& labels,
                    const Spellings& spellings) {
    if (const auto moment = quantity == Quantity::moment ? read_moment(text) : std::nullopt) {
        const auto timeline = Timeline::of(labels);
        if (!timeline || (moment->has_date() && !timeline->day()))
            refuse(text, "is not a number; " + clock_advice(*moment, spellings));
        return clock_time(text, *moment, rule, *timeline);
    }
    const auto duration = read_duration(text);
    if (!duration || duration->number.if_grouping) {
        refuse(text,
               quantity == Quantity::moment
                   ? "is not a number, a duration such as 90 min, or a clock time such as 14:00"
                   : "is not a number, or a duration such as 90 min");
    }
    const auto unit = time_unit_named(labels.time_unit);
    if (!unit)
        refuse(text, "is a duration, so it needs a time unit, as in " +
                         spelt_with(spellings.unit_choice, "min"));
    const double time = converted(duration->number.value, duration->unit, *unit);
    const auto timeline = quantity == Quantity::moment ? Timeline::of(labels) : std::nullopt;
    if (!timeline || !read_terse_time(text)) return {time};
    return {time, fmt::format("\"{}\" is taken as {}; write a time of day with a colon",
                              printable(text), timeline->text_from_start(time))};
}

TypedTime read_deadline(std::string_view text, Criterion criterion, const Labels& labels,
                        const Spellings& spellings) {
    const bool is_sum = criterion != Criterion::makespan;
    if (labels.time_is_money)
        refuse(text, "is no amount of money, but it limits the penalty in " + labels.currency);
    if (is_sum && !labels.start_clock.empty() && read_moment(text))
        refuse(
            text,
            "is a clock time, but it limits a sum over the jobs; give a duration such as 90 min");
    return read_time(text, is_sum ? Quantity::duration : Quantity::moment, {}, labels, spellings);
}

}  // namespace io

TypedTime read_deadline(std::string_view text, Criterion criterion, const Labels& labels) {
    return io::read_deadline(text, criterion, labels,
                             {.start_choice = R"(Labels::start_clock = "NAME")",
                              .unit_choice = R"(Labels::time_unit = "NAME")"});
}

std::string clock_text(double time, const Labels& labels) {
    if (const auto timeline = io::Timeline::of(labels)) return timeline->text(time);
    return fmt::format("{:.6g}{}{}", time, labels.time_unit.empty() ? "" : " ", labels.time_unit);
}

}  // namespace ingot
