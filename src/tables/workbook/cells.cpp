#include "tables/workbook/cells.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include <fmt/format.h>

#include "text/number.hpp"
#include "text/text.hpp"
#include "text/typed_moment.hpp"

namespace ingot::io::workbook {
namespace {

using Kind = Cell::Kind;
using Shows = NumberFormat::Shows;
using Type = StoredCell::Type;

constexpr Cell uncalculated{"an uncalculated formula (recalculate and save the workbook)",
                            Kind::error};
constexpr Cell no_date{"a date or time out of range (retype it in a cell formatted as Number)",
                       Kind::error};
constexpr Cell damaged{"a damaged value", Kind::error};
constexpr double days_to_year_10000 = 2'958'466;
/// A time of day that has more days than this has a date, which its format hides.
constexpr double most_days_without_date = 1000;

/// With only the parts that it has.
std::string clock_text(std::chrono::milliseconds since) {
    const std::chrono::hh_mm_ss time(since);
    std::string text = fmt::format("{}{:02}:{:02}", time.is_negative() ? "-" : "",
                                   time.hours().count(), time.minutes().count());
    const auto fraction = time.subseconds().count();
    if (time.seconds().count() != 0 || fraction != 0)
        text += fmt::format(":{:02}", time.seconds().count());
    return fraction != 0 ? fmt::format("{}.{:03}", text, fraction) : text;
}

/// A date, a time of day or a duration, all stored as a count of days.
Cell time_of(double serial, const NumberFormat& format, bool from_1904, std::string& room) {
    using namespace std::chrono;
    const Shows shows = format.shows;
    const bool counts_days = format.counts_days && serial < most_days_without_date;
    const bool is_elapsed = shows == Shows::elapsed_time || counts_days;
    if (std::abs(serial) >= days_to_year_10000 || (serial < 0 && !is_elapsed)) return no_date;
    const milliseconds since{std::llround(serial * 86'400'000)};
    const days whole = floor<days>(since);
    if (is_elapsed || whole == days{0} ||
        (shows == Shows::time && serial < most_days_without_date)) {
        room = clock_text(since);
        return {room, is_elapsed ? Kind::duration : Kind::time};
    }
    const year_month_day day(sys_days(from_1904 ? 1904y / 1 / 1 : 1899y / 12 / 30) + whole);
    room = fmt::format("{}-{:02}-{:02}", static_cast<int>(day.year()),
                       static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()));
    const std::size_t date_size = room.size();
    if (since != whole || shows != Shows::date) room += ' ' + clock_text(since - whole);
    // A date that is used as a name leaves out a time of midnight.
    return {.text = room,
            .kind = Kind::time,
            .shown = std::string_view(room).substr(0, since == whole ? date_size : 0)};
}

/// A name is what the sheet shows, but never rounded: 1.1 may be stored as 1.1000000000000001, and
/// shown as 1.10; 7 may be stored as 7.0, and shown as 00007. Empty if that is `digits`.
std::string shown_name(std::string_view digits, double value, const NumberFormat& format) {
    const bool is_whole = std::ranges::all_of(digits, is_digit);
    if (is_whole && format.digits <= 1 && format.decimals == 0 && format.prefix.empty()) return {};
    std::string name = is_whole ? std::string(digits) : fmt::format("{}", value);
    if (name.find_first_of("e-") != std::string::npos) return name;
    const std::size_t point = std::min(name.find('.'), name.size());
    if (point == name.size() && format.decimals > 0) name += '.';
    if (format.decimals > 0) name.resize(std::max(name.size(), point + 1 + format.decimals), '0');
    return format.prefix + std::string(format.digits - std::min(format.digits, point), '0') + name;
}

Cell number_of(const StoredCell& stored, std::string_view digits, const Book& book,
               std::string& room) {
    const auto value = parse_number(digits);
    if (!value) return damaged;
    if (stored.has_formula && value == 0 && book.contents.awaits_calculation) return uncalculated;
    const NumberFormat& format = book.styles.format(stored.style);
    if (format.shows > Shows::percentage)
        return time_of(*value, format, book.contents.dates_from_1904, room);
    room = shown_name(digits, *value, format);
    return {.text = digits,
            .kind = Kind::number,
            .percent = format.shows == Shows::percentage,
            .shown = room,
            .unit = format.suffix};
}

/// A strict workbook stores a count of days as text, such as "1899-12-31T10:59:59.99999999998".
Cell strict_time_of(std::string_view text, const NumberFormat& format, std::string& room) {
    constexpr double days_to_1970 = 25'569;
    const std::size_t mark = text.find('T');
    const auto date = read_moment(text.substr(0, mark));
    std::string_view rest = mark == std::string_view::npos ? "0:00" : text.substr(mark + 1);
    const auto clock = take_colon_time(rest);
    if (!date || !clock || !rest.empty() || format.shows <= Shows::percentage)
        return {text, text.starts_with('P') ? Kind::duration : Kind::time};
    const double days = (date->wall_time(1970) + clock->seconds) / 86'400;
    return time_of(days + (date->has_date() ? days_to_1970 : 0), format, false, room);
}

Cell content_of(const StoredCell& stored, std::string_view text, const Book& book,
                std::string& room) {
    if (text.empty()) {
        const bool gave_empty_text = stored.type == Type::text && stored.has_value;
        return stored.has_formula && !gave_empty_text ? uncalculated : Cell{};
    }
    text = trimmed(text);
    if (stored.type == Type::number) return number_of(stored, text, book, room);
    if (stored.type == Type::shared) {
        const std::size_t index = whole_number(text).value_or(book.strings.size());
        if (index >= book.strings.size()) return damaged;
        return {.text = trimmed(book.strings.at(index)),
                .struck_through = book.strings.is_struck_through(index)};
    }
    if (stored.type == Type::flag) return {text == "0" || text == "false" ? "FALSE" : "TRUE"};
    if (stored.type == Type::error) return {text, Kind::error};
    if (stored.type == Type::date)
        return strict_time_of(text, book.styles.format(stored.style), room);
    return {text};
}

}  // namespace

Cell value_of(const StoredCell& stored, std::string_view text, const Book& book,
              std::string& room) {
    Cell cell = content_of(stored, text, book, room);
    cell.totals = stored.totals;
    cell.struck_through =
        cell.struck_through || stored.struck_through || book.styles.is_struck_through(stored.style);
    return cell;
}

}  // namespace ingot::io::workbook
