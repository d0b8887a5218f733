#include "text/typed_moment.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>

#include "text/text.hpp"

namespace ingot::io {
namespace {

using Order = TypedMoment::Order;

constexpr std::size_t longest_moment = 64;
constexpr int hour = 3600;
constexpr int any_leap_year = 2000;

/// In English, German, French, Spanish and Polish.
constexpr auto months = std::to_array<std::string_view>({
    "january januar jänner janvier enero stycznia styczeń",
    "february februar février febrero lutego luty",
    "march märz mrz mars marzo marca marzec",
    "april avril abril kwietnia kwiecień",
    "may mai mayo maja",
    "june juni juin junio czerwca czerwiec",
    "july juli juillet julio lipca lipiec",
    "august août agosto sierpnia sierpień",
    "september septembre septiembre września wrzesień",
    "october oktober octobre octubre października",
    "november novembre noviembre listopada",
    "december dezember décembre diciembre grudnia grudzień",
});
constexpr auto weekdays = std::to_array<std::string_view>(
    {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"});

void skip_spaces(std::string_view& text) {
    while (take_space(text)) {
    }
}

/// Removes three or more first letters of a word in one of `names`, and gives that one's number
/// from 1.
template <class Names>
std::optional<int> take_name(std::string_view& text, const Names& names) {
    if (text.empty() || is_digit(text.front())) return std::nullopt;
    const auto word = text.substr(0, text.find_first_of(" .,/-0123456789"));
    const auto begins = [&, spaced = ' ' + std::string(word)](std::string_view words) {
        return words.starts_with(word) || words.find(spaced) != std::string_view::npos;
    };
    if (word.size() < 3 || std::ranges::count_if(names, begins) != 1) return std::nullopt;
    text.remove_prefix(word.size());
    take_any(text, {"."});
    return static_cast<int>(std::ranges::find_if(names, begins) - names.begin()) + 1;
}

/// Removes a mark and a year of two or four digits, unless those digits begin the time of day.
int take_year(std::string_view& text, std::initializer_list<std::string_view> marks) {
    std::string_view rest = text;
    if (!take_any(rest, marks)) return 0;
    auto year = take_whole(rest, 4, 4);
    if (!year) {
        year = take_whole(rest, 2, 2);
        if (year) *year += *year < 70 ? 2000 : 1900;
    }
    std::string_view after = trimmed(rest);
    if (!year || rest.starts_with(':') || rest.starts_with('h') || take_any(after, {"am", "pm"}))
        return 0;
    text = rest;
    return *year;
}

struct Date {
    int year = 0;
    std::optional<int> month;
    std::optional<int> day;
    Order order = Order::nothing;
};

/// Two numbers, of which points put the day first, and other marks whichever can be one.
Date day_and_month(int first, int second, char mark) {
    if (mark == '.' || first == second) return {0, second, first};
    if (second > 12) return {0, first, second, Order::month_first};
    return {0, second, first, first > 12 ? Order::day_first : Order::either};
}

/// Removes such as "20261221", whatever follows it.
std::optional<Date> take_compact_date(std::string_view& text) {
    constexpr std::size_t size = 8;
    std::string_view head = text.substr(0, size);
    const auto digits = take_whole(head, size, size);
    if (!digits || !(text.starts_with("19") || text.starts_with("20"))) return std::nullopt;
    text.remove_prefix(size);
    return Date{*digits / 10'000, *digits / 100 % 100, *digits % 100};
}

Date take_date(std::string_view& text) {
    if (const auto date = take_compact_date(text)) return *date;
    if (const auto year = take_whole(text, 4, 4)) {
        const std::string_view mark = text.substr(0, 1);
        if (take_any(text, {"年"})) {
            const auto month = take_whole(text, 1, 2);
            const auto day = take_any(text, {"月"}) ? take_whole(text, 1, 2) : std::nullopt;
            return take_any(text, {"日"}) ? Date{*year, month, day} : Date{};
        }
        if (!take_any(text, {"-", "/", "."})) return {};
        const auto month = take_whole(text, 1, 2);
        return {*year, month, take_any(text, {mark}) ? take_whole(text, 1, 2) : std::nullopt};
    }
    if (const auto month = take_name(text, months)) {
        take_any(text, {" ", "-"});
        const auto day = take_whole(text, 1, 2);
        take_any(text, {"st", "nd", "rd", "th"});
        return {take_year(text, {", ", " ", "-"}), month, day};
    }
    const auto first = take_whole(text, 1, 2);
    take_any(text, {"st", "nd", "rd", "th"});
    const std::string_view mark = text.substr(0, 1);
    const bool has_mark = take_any(text, {". ", ".", "/", "-", " "});
    if (!first) return {};
    // SAS writes 21DEC2026:06:10:00.
    if (const auto month = take_name(text, months))
        return {
            has_mark ? take_year(text, {", ", " ", "-", "/"}) : take_whole(text, 4, 4).value_or(0),
            month, first};
    const auto second = take_whole(text, 1, 2);
    if (!has_mark || !second || mark == " ") return {};
    Date date = day_and_month(*first, *second, mark.front());
    date.year = mark == "." ? take_year(text, {". ", "."}) : take_year(text, {mark});
    // "6.10" is a number, and "6.10." a date.
    if (mark == "." && date.year == 0 && !take_any(text, {"."})) return {};
    return date;
}

/// Removes "0630", "063000" or "6h30". On their own these may be numbers or durations.
std::optional<double> take_terse_time(std::string_view& text) {
    std::string_view rest = text;
    std::optional<int> digits = take_whole(rest, 6, 6);
    if (!digits) digits = take_whole(rest, 4, 4).value_or(-1) * 100;
    if (*digits < 0) {
        const auto hours = take_whole(rest, 1, 2);
        if (!hours || !take_any(rest, {"h", " h "})) return std::nullopt;
        digits = *hours * 10'000 + take_whole(rest, 2, 2).value_or(0) * 100;
    }
    const int minutes = *digits / 100 % 100;
    const int seconds = *digits / 10'000 * hour + minutes * 60 + *digits % 100;
    if (minutes >= 60 || *digits % 100 >= 60 || seconds > 24 * hour) return std::nullopt;
    text = rest;
    return seconds;
}

/// Without a colon it needs a word, as in "6 pm" and "6.30 Uhr", or else a date before it.
std::optional<double> take_time_of_day(std::string_view& text, bool follows_date) {
    const auto clock = take_colon_time(text);
    double seconds = clock ? clock->seconds : 0;
    if (!clock) {
        if (const auto terse = follows_date ? take_terse_time(text) : std::nullopt) return terse;
        const auto hours = take_whole(text, 1, 2);
        const bool has_point = take_any(text, {"."});
        const auto minutes = has_point ? take_whole(text, 2, 2) : 0;
        if (!hours || !minutes || *minutes >= 60) return std::nullopt;
        seconds = *hours * hour + *minutes * 60;
        if (follows_date && has_point && text.empty()) return seconds;
    }
    skip_spaces(text);
    const bool afternoon = take_any(text, {"pm", "p.m."});
    if (afternoon || take_any(text, {"am", "a.m."})) {
        if (seconds >= 13 * hour) return std::nullopt;
        return std::fmod(seconds, 12 * hour) + (afternoon ? 12 * hour : 0);
    }
    return take_any(text, {"uhr"}) || clock ? std::optional(seconds) : std::nullopt;
}

/// "+1d" or "-1d".
std::optional<int> days_in(std::string_view text) {
    const int sign = text.starts_with('-') ? -1 : 1;
    if (!take_any(text, {"+", "-"})) return std::nullopt;
    const auto days = take_whole(text, 1, 4);
    return days && text == "d" ? std::optional(sign * *days) : std::nullopt;
}

/// The whole of `text` as a time of day, and what may follow one.
std::optional<TypedMoment> with_time(TypedMoment moment, std::string_view text) {
    moment.seconds = take_time_of_day(text, moment.has_date());
    if (!moment.seconds || *moment.seconds > (moment.has_date() ? 24 : 9999) * hour)
        return std::nullopt;
    skip_spaces(text);
    const auto days = moment.has_date() ? std::nullopt : days_in(text);
    moment.counts_days = !moment.has_date() && (days || *moment.seconds >= 24 * hour);
    if (days) {
        *moment.seconds += 24.0 * hour * *days;
    } else if (!text.empty()) {
        moment.offset = take_offset(text);
        if (!moment.offset || !text.empty()) return std::nullopt;
    }
    return moment;
}

/// Spreadsheets, databases and pandas put one of these before a bare time of day.
bool stands_for_no_date(const Date& date) {
    return (date.year == 1899 && date.month == 12 && date.day >= 30) ||
           (date.year == 1900 && date.month == 1 && date.day == 1);
}

}  // namespace

TypedMoment TypedMoment::with_month_first() const {
    TypedMoment turned = *this;
    if (order == Order::either) std::swap(turned.day, turned.month);
    return turned;
}

std::chrono::year_month_day TypedMoment::date(int default_year) const {
    return std::chrono::year(year != 0 ? year : default_year) / month / day;
}

double TypedMoment::wall_time(int default_year) const {
    const std::chrono::sys_days midnight =
        has_date() ? std::chrono::sys_days(date(default_year)) : std::chrono::sys_days();
    return static_cast<double>(midnight.time_since_epoch().count()) * 24 * hour +
           seconds.value_or(0);
}

TypedMoment TypedMoment::at_wall_time(double wall_time) {
    const double days = std::floor(wall_time / (24 * hour));
    const std::chrono::year_month_day date{
        std::chrono::sys_days(std::chrono::days(static_cast<int>(days)))};
    return {.seconds = wall_time - days * 24 * hour,
            .year = static_cast<int>(date.year()),
            .month = static_cast<std::uint8_t>(static_cast<unsigned>(date.month())),
            .day = static_cast<std::uint8_t>(static_cast<unsigned>(date.day()))};
}

std::optional<ColonTime> take_colon_time(std::string_view& text) {
    std::string_view rest = text;
    const auto hours = take_whole(rest, 1, 6);
    const auto minutes = take_any(rest, {":"}) ? take_whole(rest, 2, 2) : std::nullopt;
    if (!hours || !minutes || *minutes >= 60) return std::nullopt;
    ColonTime time{static_cast<double>(*hours) * hour + *minutes * 60, take_any(rest, {":"})};
    if (time.has_seconds) {
        const auto seconds = take_whole(rest, 2, 2);
        if (!seconds || *seconds >= 60) return std::nullopt;
        time.seconds += *seconds;
        if (take_any(rest, {".", ","})) {
            const std::size_t size = std::min(rest.find_first_not_of("0123456789"), rest.size());
            std::string_view digits = rest.substr(0, std::min<std::size_t>(size, 9));
            const double scale = std::pow(10, digits.size());
            const auto fraction = take_whole(digits, 1, 9);
            if (!fraction) return std::nullopt;
            // More digits than a clock has are the noise of a count of days, as in
            // 10:59:59.99999999999.
            time.seconds += size > 9 ? std::round(*fraction / 1e6) / 1e3 : *fraction / scale;
            rest.remove_prefix(size);
        }
    }
    text = rest;
    return time;
}

std::optional<int> take_offset(std::string_view& text) {
    const bool is_named = take_any(text, {"z", "Z", "utc", "UTC", "gmt", "GMT"});
    const int sign = text.starts_with('-') ? -1 : 1;
    if (!take_any(text, {"+", "-"})) return is_named ? std::optional(0) : std::nullopt;
    auto both = take_whole(text, 4, 4);
    if (!both) {
        const auto hours = take_whole(text, is_named ? 1 : 2, 2);
        const auto minutes = take_any(text, {":"}) ? take_whole(text, 2, 2) : 0;
        if (hours && minutes) both = 100 * *hours + *minutes;
    }
    if (!both || *both > 1400 || *both % 100 >= 60) return std::nullopt;
    return sign * (*both / 100 * hour + *both % 100 * 60);
}

std::optional<TypedMoment> read_moment(std::string_view text) {
    if (text.size() > longest_moment) return std::nullopt;
    const std::string lower = lower_case(narrowed(trimmed(text)));
    text = lower;
    // Digits alone are a number, unless their table shows otherwise.
    if (std::ranges::all_of(text, is_digit)) return std::nullopt;
    // "06:00-14:00" is a shift, and an offset means little without a date.
    if (const auto time = with_time({}, text)) return time->offset ? std::nullopt : time;

    if (take_name(text, weekdays)) take_any(text, {", ", " "});
    const Date date = take_date(text);
    if (date.month.value_or(0) == 0 || !date.day) return std::nullopt;
    const TypedMoment moment{.year = date.year,
                             .month = static_cast<std::uint8_t>(*date.month),
                             .day = static_cast<std::uint8_t>(*date.day),
                             .order = date.order};
    if (!moment.date(any_leap_year).ok()) return std::nullopt;
    if (text.empty()) return moment;
    if (!take_any(text, {"t", " at ", ",", "_", ":"}) && !take_space(text)) return std::nullopt;
    return with_time(stands_for_no_date(date) ? TypedMoment{} : moment, trimmed(text));
}

std::optional<TypedMoment> read_terse_time(std::string_view text) {
    const std::string lower = lower_case(trimmed(text));
    text = lower;
    const auto seconds = take_terse_time(text);
    if (!seconds || !text.empty()) return std::nullopt;
    return TypedMoment{.seconds = seconds, .counts_days = *seconds == 24 * hour};
}

}  // namespace ingot::io
