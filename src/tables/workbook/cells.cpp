#include "tables/workbook/cells.hpp"

#include <charconv>
#include <chrono>
#include <cmath>

#include <fmt/format.h>

#include "tables/limits.hpp"
#include "text/text.hpp"

namespace ingot::io::workbook {
namespace {

constexpr Cell uncalculated{"an uncalculated formula (recalculate and save the workbook)",
                            Cell::Kind::error};
constexpr Cell date{"a date or time (retype it in a cell formatted as Number)", Cell::Kind::error};
constexpr Cell damaged{"a damaged value", Cell::Kind::error};
constexpr double days_to_year_10000 = 2'958'466;

/// As in ISO 8601, with only the parts that it has.
std::string date_text(double serial, bool from_1904) {
    using namespace std::chrono;
    const seconds since{std::llround(serial * 86'400)};
    const days whole = floor<days>(since);
    const hh_mm_ss time(since - whole);
    std::string clock = fmt::format("{:02}:{:02}", time.hours().count(), time.minutes().count());
    if (time.seconds() != 0s) clock += fmt::format(":{:02}", time.seconds().count());
    if (whole == days{0}) return clock;
    const year_month_day day(sys_days(from_1904 ? 1904y / 1 / 1 : 1899y / 12 / 30) + whole);
    return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(day.year()),
                       static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()),
                       since == whole ? "" : " " + clock);
}

Cell number_of(StoredCell& stored, const Book& book, bool as_name) {
    const std::string_view digits = trimmed(stored.text);
    const char* start = digits.data();
    const char* end = start + digits.size();
    double value = 0;
    const auto parsed = std::from_chars(start, end, value);
    if (parsed.ec != std::errc{} || parsed.ptr != end || !std::isfinite(value)) return damaged;
    if (stored.has_formula && value == 0 && book.contents.awaits_calculation) return uncalculated;

    const NumberFormat format = book.styles.format(stored.style);
    if (format.is_date) {
        if (!as_name || value < 0 || value >= days_to_year_10000) return date;
        stored.text = date_text(value, book.contents.dates_from_1904);
        return {stored.text};
    }
    if (!as_name) return {.text = digits, .kind = Cell::Kind::number, .percent = format.is_percent};
    // A name is what the sheet shows: 1.1 may be stored as 1.1000000000000001, and 7 as 7.0.
    if (digits.find_first_not_of("0123456789") == std::string_view::npos) {
        stored.text = fmt::format("{:0>{}}", digits, format.padded_digits);
    } else {
        stored.text = fmt::format("{}", value);
    }
    return {stored.text, Cell::Kind::number};
}

}  // namespace

Cell value_of(StoredCell& stored, const Book& book, bool as_name) {
    const std::string_view type = stored.type;
    if (stored.text.empty()) {
        const bool gave_empty_text = type == "str" && stored.has_value;
        return stored.has_formula && !gave_empty_text ? uncalculated : Cell{};
    }
    if (type.empty() || type == "n") return number_of(stored, book, as_name);
    if (type == "s") {
        const auto index = whole_number(trimmed(stored.text));
        const auto text = index ? book.strings.find(*index) : std::nullopt;
        return text ? Cell{trimmed(*text)} : damaged;
    }
    if (type == "b") return {stored.text == "0" || stored.text == "false" ? "FALSE" : "TRUE"};
    if (type == "e") return {stored.text, Cell::Kind::error};
    if (type == "d" && !as_name) return date;
    return {trimmed(stored.text)};
}

std::optional<Address> parse_address(std::string_view text) {
    std::size_t column = 0;
    for (; !text.empty() && text.front() >= 'A' && text.front() <= 'Z'; text.remove_prefix(1)) {
        column = 26 * column + static_cast<std::size_t>(text.front() - 'A' + 1);
        if (column > most_columns) return std::nullopt;
    }
    const auto row = whole_number(text);
    if (column == 0 || !row) return std::nullopt;
    return Address{column - 1, *row};
}

std::string column_letters(std::size_t column) {
    std::string letters;
    for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
        letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
    }
    return letters;
}

}  // namespace ingot::io::workbook
