#include "text/header_unit.hpp"

#include <algorithm>

#include "model/words.hpp"
#include "text/number.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

constexpr auto none = std::string_view::npos;

/// "h" from "Base time in h", and the whole of "Hours".
std::string_view last_word(std::string_view text) {
    text = trimmed(text);
    if (text.ends_with('.')) text.remove_suffix(1);
    return text.substr(text.find_last_of(" _,-.\n") + 1);
}

std::string_view in_brackets(std::string_view header) {
    if (header.ends_with(')') || header.ends_with(']')) {
        header.remove_suffix(1);
        return trimmed(header.substr(std::min(header.find_last_of("(["), header.size() - 1) + 1));
    }
    const std::size_t dots = header.find("..");
    if (!header.ends_with('.') || dots == none || dots + 2 == header.size()) return {};
    return header.substr(dots + 2, header.size() - dots - 3);
}

/// A unit that cannot be taken for anything else, wherever it stands. "Hours" is one, but "day" and
/// "min" are not.
std::optional<TimeUnit> plain_unit(std::string_view word) {
    const bool is_plural = word.size() >= 3 && lower_case(word).ends_with('s');
    return is_plural || word.size() >= 7 ? time_unit_named(word) : std::nullopt;
}

/// For a header that has lost its spaces, such as "durationinhours" or "Laufzeitstunden".
std::optional<TimeUnit> unit_at_end(std::string_view word) {
    const std::string lower = lower_case(word);
    for (const std::string_view end :
         {"milliseconds", "seconds", "minutes", "hours", "sekunden", "minuten", "stunden"}) {
        if (lower.ends_with(end)) return time_unit_named(end);
    }
    return std::nullopt;
}

std::optional<TimeUnit> unit_among(std::string_view text) {
    if (const auto unit = time_unit_named(last_word(text))) return unit;
    const std::vector<std::string_view> words = words_of(text);
    for (const std::string_view word : words) {
        const auto at = static_cast<std::size_t>(word.begin() - text.begin());
        const bool is_last = at + word.size() == text.size() && word.size() > 1;
        const bool is_bracketed = at > 0 && (text[at - 1] == '(' || text[at - 1] == '[');
        if (const auto unit = is_last || is_bracketed ? time_unit_named(word) : plain_unit(word))
            return unit;
    }
    return words.empty() ? std::nullopt : unit_at_end(words.back());
}

bool is_qualified(std::string_view above, bool is_bracketed, TimeUnit unit) {
    constexpr std::string_view harmless =
        "in en w of the saved added max net gross time total decimal approx ca est estimated "
        "planned actual avg from after since "
        "start";
    return std::ranges::any_of(words_of(above), [&](std::string_view word) {
        const std::string lower = caseless(word);
        if (is_bracketed) return !time_unit_named(word) && !is_listed(lower, harmless);
        std::string_view rest = lower;
        return unit.seconds >= in_days.seconds &&
               take_any(rest, {"work", "business", "arbeit", "werk", "robocz", "ouvr"});
    });
}

/// For "d:hh:mm", "mm:ss" or "min:sec".
std::vector<double> colon_parts_of(std::string_view text) {
    std::vector<double> parts;
    for (text = last_word(text); !text.empty(); take_any(text, {":"})) {
        std::string_view word = text.substr(0, text.find(':'));
        text.remove_prefix(word.size());
        if (!word.empty() && word.find_first_not_of(word.front()) == none) word = word.substr(0, 1);
        const auto unit = time_unit_named(word);
        if (!unit || (!parts.empty() && unit->seconds >= parts.back())) return {};
        parts.push_back(unit->seconds);
    }
    if (parts.size() < 2) parts.clear();
    return parts;
}

TypedMoment::Order order_in(std::string_view lower) {
    using enum TypedMoment::Order;
    if (take_any(lower, {"mm/dd", "m/d", "mm-dd"})) return month_first;
    return take_any(lower, {"dd/mm", "d/m/", "dd-mm"}) ? day_first : nothing;
}

bool is_physical(std::string_view word) {
    return is_listed(caseless(word),
                     "g kg kgs kilo kilos kilograms t kt mt ton tons tonne tonnes tonnen lb lbs oz "
                     "mm cm m km ft metres meters m2 m² m3 m³ l hl litres liters gal kwh mwh gj");
}

/// The zone that a header names; empty if none.
std::string zone_in(std::string_view text) {
    for (const std::string_view area : {"Africa/", "America/", "Asia/", "Atlantic/", "Australia/",
                                        "Europe/", "Indian/", "Pacific/"}) {
        if (const std::size_t at = text.find(area); at != none)
            return std::string(text.substr(at, text.find_first_of(" ,;.)]", at) - at));
    }
    for (const std::string_view word : words_of(text)) {
        if (!is_listed(lower_case(word), "utc gmt")) continue;
        std::string zone = "UTC";
        for (const char byte : text.substr(static_cast<std::size_t>(word.end() - text.begin()))) {
            const bool belongs =
                zone.size() > 3 ? is_digit(byte) || byte == ':' : byte == '+' || byte == '-';
            if (!belongs && (byte != ' ' || zone.size() > 4)) break;
            if (belongs) zone += byte;
        }
        return zone.size() > 4 ? zone : "UTC";
    }
    const std::string_view inside = in_brackets(trimmed(text));
    std::string_view rest = inside;
    if (take_offset(rest) && rest.empty() && inside.size() > 1) return std::string(inside);
    // Such as CET or MESZ. In small letters, "est" is an estimate.
    const std::string_view word = last_word(inside);
    const bool is_short_name = word.size() >= 3 && word.size() <= 4 &&
                               std::ranges::all_of(word, is_capital) &&
                               (word.ends_with('T') || word.ends_with('Z'));
    return is_short_name ? std::string(word) : "";
}

}  // namespace

HeaderUnit unit_of(std::string_view header) {
    const std::string narrow = narrowed(header);
    header = trimmed(narrow);
    HeaderUnit unit{std::string(in_brackets(header))};
    const bool is_bracketed = !unit.bracketed.empty();
    const std::string_view text = is_bracketed ? unit.bracketed : header;
    const std::string lower = lower_case(text);
    unit.parts = std::max(parts_named(header), parts_named(text));
    const std::size_t line = std::min(lower.find('/'), (' ' + lower).find(" per "));
    const std::string_view above = text.substr(0, line);
    unit.colon_parts = colon_parts_of(lower);
    unit.has_no_colon = is_listed(last_word(lower), "hhmm hhmmss");
    unit.order = order_in(lower);
    unit.zone = zone_in(header);
    if (unit.order != TypedMoment::Order::nothing || !unit.colon_parts.empty()) return unit;
    // A lone letter is the name of a column.
    if (header.size() > 1) unit.time = unit_among(above);
    unit.is_qualified = unit.time && is_qualified(above, is_bracketed, *unit.time);
    if (line != none) {
        const std::string_view below = trimmed(text.substr(line + (text[line] == '/' ? 1 : 3)));
        unit.per_time = time_unit_named(last_word(below));
        if (is_bracketed) unit.per = below;
    }
    unit.is_money = is_currency(last_word(lower.substr(0, line)));
    unit.is_physical = is_bracketed && is_physical(last_word(above));
    return unit;
}

std::optional<double> HeaderUnit::seconds_in(std::string_view cell) const {
    cell = trimmed(cell);
    if (static_cast<std::size_t>(std::ranges::count(cell, ':')) + 1 != colon_parts.size())
        return std::nullopt;
    double seconds = 0;
    for (std::size_t k = 0; k < colon_parts.size(); ++k) {
        const std::string_view part = cell.substr(0, cell.find(':'));
        cell.remove_prefix(std::min(part.size() + 1, cell.size()));
        const auto count =
            !part.empty() && is_digit(part.front()) ? parse_number(part) : std::nullopt;
        if (!count || *count > 1e9 || (k > 0 && *count * colon_parts[k] >= colon_parts[k - 1]))
            return std::nullopt;
        seconds += *count * colon_parts[k];
    }
    return seconds;
}

bool is_unit(std::string_view cell) {
    cell = trimmed(cell);
    if (cell.starts_with('[') || cell.starts_with('(')) return true;
    if (cell.empty() || cell.find_first_of("0123456789") != none) return false;
    const HeaderUnit unit = unit_of('(' + std::string(cell) + ')');
    return (unit.time && time_unit_named(last_word(cell.substr(0, cell.find('/'))))) ||
           (unit.time && !unit.per.empty()) || unit.per_time || unit.parts > 1 ||
           !unit.colon_parts.empty() || is_listed(lower_case(cell), "utc gmt");
}

std::vector<TimeUnit> time_units_in(std::string_view title) {
    const std::vector<std::string_view> words = words_of(title);
    std::vector<TimeUnit> units;
    for (std::size_t k = 0; k < words.size(); ++k) {
        const std::string word = caseless(words[k]);
        const auto unit =
            is_listed(word, "h hr min sec std godz") ? time_unit_named(word) : plain_unit(word);
        const auto at = static_cast<std::size_t>(words[k].begin() - title.begin());
        const std::string_view rest = title.substr(at + words[k].size());
        const bool is_bracketed =
            at > 0 && title.find_first_of("([", at - 1) == at - 1 && rest.find_first_of(")].") == 0;
        const bool is_announced =
            k > 0 && is_listed(lower_case(words[k - 1]), "in en w unit units times einheit");
        // "In days 1 to 5" and "in min/kWh" say something else.
        const bool goes_on = rest.starts_with('/') || rest.starts_with(" per ") ||
                             (rest.size() > 1 && rest[0] == ' ' && is_digit(rest[1]));
        if (unit && (is_bracketed || is_announced) && !goes_on &&
            std::ranges::count(units, *unit) == 0)
            units.push_back(*unit);
    }
    return units;
}

std::string zone_of_title(std::string_view title) {
    for (std::size_t at = 0; at < title.size();) {
        const std::size_t end = std::min(title.find_first_of(" \n([", at), title.size());
        const std::string word = lower_case(title.substr(at, end - at));
        const std::string_view rest = title.substr(std::min(end + 1, title.size()));
        // In "Printed at 14:00 (UTC)", the zone is that of the one time.
        const bool is_announced =
            is_listed(word, "in are times times: zone zone: timezone timezone: zeitzone zeitzone:");
        at = end + 1;
        if (!is_announced) continue;
        const std::string_view named =
            rest.substr(rest.starts_with('(') || rest.starts_with('[') ? 1 : 0);
        std::size_t size = std::min(named.find_first_of(" \n,;.)]"), named.size());
        if (named.substr(size, 2) == " +" || named.substr(size, 2) == " -")
            size = named.find_first_of("\n,;.)]");
        if (std::string zone = zone_in('(' + std::string(named.substr(0, size)) + ')');
            !zone.empty())
            return zone;
    }
    return {};
}

}  // namespace ingot::io
