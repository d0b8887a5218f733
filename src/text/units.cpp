#include "text/units.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/words.hpp"
#include "text/text.hpp"
#include "text/typed_moment.hpp"

namespace ingot::io {
namespace {

constexpr auto none = std::string_view::npos;
constexpr std::size_t longest_duration = 64;

struct Words {
    TimeUnit unit;
    std::string_view words;
};

constexpr auto time_words = std::to_array<Words>({
    {{"ms", 1e-3}, "ms msec millisecond milliseconds"},
    {in_seconds, "s sec secs second seconds sek sekunde sekunden sekund sekundy secondes 秒"},
    {in_minutes,
     "m mn min mins minute minutes minuten minut minuty minuta minutach minutos minuti мин 分"},
    {in_hours,
     "h hr hrs hour hours std stunde stunden godz godzin godzina godziny godzinach heure heures "
     "hora horas hod ч 時間"},
    {in_days, "d day days tag tage tagen dni dzień doba doby jour jours días"},
    {{"wk", 604'800}, "w wk wks week weeks woche wochen tydzień tygodnie"},
});

std::string_view take_up_to(std::string_view& text, std::size_t end) {
    const std::string_view taken = text.substr(0, end);
    text.remove_prefix(taken.size());
    return trimmed(taken);
}

/// "1:30", "1:30:00" or "1:30 h", in seconds.
std::optional<TypedDuration> with_colons(std::string_view text) {
    const auto clock = take_colon_time(text);
    if (!clock) return std::nullopt;
    const auto unit = time_unit_named(text);
    const bool minutes_first = unit == in_minutes && !clock->has_seconds;
    if (!text.empty() && unit != in_hours && !minutes_first) return std::nullopt;
    return TypedDuration{.number = {clock->seconds / (minutes_first ? 60 : 1)},
                         .unit = in_seconds,
                         .is_short = text.empty() && !clock->has_seconds};
}

/// A count of days and then a time with colons: "1 02:30:00", "1.02:30:00" or "1:02:30:00".
std::optional<TypedDuration> with_days_first(std::string_view text) {
    take_any(text, {"+"});
    const auto days = take_whole(text, 1, 6);
    const bool has_space = take_any(text, {" "});
    if (!days || (!has_space && !take_any(text, {".", ":"}))) return std::nullopt;
    const auto clock = take_colon_time(text);
    if (!clock || !text.empty() || clock->seconds >= in_days.seconds ||
        !(has_space || clock->has_seconds))
        return std::nullopt;
    return TypedDuration{{*days * in_days.seconds + clock->seconds}, in_seconds};
}

/// Numbers, each with a smaller unit than the one before. The last may be as in "1h30", or have
/// colons. `sign` applies to all but a part with colons, as in Python's "-1 day, 23:00:00".
std::optional<TypedDuration> with_units(std::string_view text, double sign,
                                        std::optional<char> decimal) {
    TypedDuration sum{.unit = in_seconds};
    std::optional<TimeUnit> last;
    while (!text.empty()) {
        if (const auto rest = last == in_days ? with_colons(text) : std::nullopt) {
            sum.number.value += rest->number.value;
            break;
        }
        auto number =
            read_typed_number(take_up_to(text, text.find_first_not_of("0123456789.,/' ")), decimal);
        std::string_view word = take_up_to(text, text.find_first_of("0123456789+"));
        take_any(text, {"+"});
        if (word.ends_with(',')) word.remove_suffix(1);
        const bool is_minutes = word.empty() && last == in_hours && number && number->value < 60;
        const auto unit = is_minutes ? in_minutes : time_unit_named(word);
        if (!number || !unit || (last && unit->seconds >= last->seconds)) return std::nullopt;
        number->value *= sign;
        if (number->if_grouping) *number->if_grouping *= sign;
        if (!last && text.empty()) return TypedDuration{*number, *unit, true};
        if (number->if_grouping) return std::nullopt;
        sum.number.value += converted(number->value, *unit, in_seconds);
        last = unit;
    }
    return last ? std::optional(sum) : std::nullopt;
}

/// What follows the P of ISO 8601, where an M before the T would be months.
std::optional<TypedDuration> in_iso_form(std::string_view text, double sign) {
    const std::size_t time = text.find('T');
    if (text.substr(0, time).find('M') != none) return std::nullopt;
    std::string parts(text);
    if (time != none) parts.erase(time, 1);
    return with_units(parts, sign, '.');
}

}  // namespace

std::optional<TimeUnit> time_unit_named(std::string_view word) {
    word = trimmed(word);
    if (word.ends_with('.')) word.remove_suffix(1);
    if (word.size() > longest_duration) return std::nullopt;
    const std::string wanted = caseless(word);
    for (const auto& [unit, words] : time_words) {
        if (is_listed(wanted, words)) return unit;
    }
    return std::nullopt;
}

double converted(double value, TimeUnit from, TimeUnit to) {
    return from == to ? value : value * from.seconds / to.seconds;
}

double parts_named(std::string_view text) {
    const std::string lower = lower_case(text);
    const auto has = [&](std::initializer_list<std::string_view> words) {
        return std::ranges::any_of(words, [&](auto word) { return lower.find(word) != none; });
    };
    if (has({"%", "percent", "per cent", "pct", "prozent", "procent", "pour cent"})) return 100;
    if (has({"‰", "permil", "per mil", "promil", "per thousand"})) return 1000;
    if (has({"‱", "basis point"}) || lower == "bp" || lower == "bps") return 1e4;
    return lower == "ppm" ? 1e6 : 1;
}

std::optional<TypedDuration> read_duration(std::string_view text, std::optional<char> decimal) {
    if (text.size() > longest_duration) return std::nullopt;
    const std::string narrow = narrowed(text);
    text = trimmed(narrow);
    const double sign = take_any(text, {"-", "\u2212"}) ? -1 : 1;
    std::optional<TypedDuration> duration = with_colons(text);
    if (!duration) duration = with_days_first(text);
    if (duration) {
        duration->number.value *= sign;
    } else {
        duration =
            take_any(text, {"P"}) ? in_iso_form(text, sign) : with_units(text, sign, decimal);
    }
    return duration && std::isfinite(duration->number.value) ? duration : std::nullopt;
}

}  // namespace ingot::io
