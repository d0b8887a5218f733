#include "tables/cells.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "text/number.hpp"
#include "text/text.hpp"
#include "text/typed_moment.hpp"
#include "text/typed_number.hpp"
#include "text/units.hpp"

namespace ingot::io {

KeptRow::KeptRow(const Row& row) : row_(row) {
    std::size_t size = 0;
    for (const Cell& cell : row.cells)
        size += cell.text.size() + cell.shown.size() + cell.unit.size();
    texts_.resize(size);
    char* next = texts_.data();
    for (Cell& cell : row_.cells) {
        for (std::string_view* text : {&cell.text, &cell.shown, &cell.unit}) {
            std::ranges::copy(*text, next);
            *text = {next, text->size()};
            next += text->size();
        }
    }
}

bool is_blank(const Cell& cell) {
    return cell.kind != Cell::Kind::error && trimmed(cell.text).empty();
}

bool is_missing(const Cell& cell) {
    constexpr auto words = std::to_array<std::string_view>(
        {"", "na", "n/a", "<na>", "nan", "null", "none", "-", "\u2013", "\u2014"});
    return cell.kind != Cell::Kind::error &&
           std::ranges::find(words, lower_case(trimmed(cell.text))) != words.end();
}

bool is_empty_or_rule(const Row& row) {
    bool marked = false;
    bool ruled = false;
    for (const Cell& cell : row.cells) {
        if (is_blank(cell)) continue;
        if (cell.text.find_first_not_of("-=:+|` ") != std::string_view::npos) return false;
        marked = true;
        ruled = ruled || cell.text.size() >= 2;
    }
    return ruled || !marked;
}

bool is_number(const Cell& cell) {
    return cell.kind != Cell::Kind::error && read_typed_number(cell.text).has_value();
}

std::optional<double> plain_number(const Cell& cell) {
    const auto number = parse_number(cell.text);
    const bool is_padded = cell.shown.size() > 1 && cell.shown[0] == '0' && is_digit(cell.shown[1]);
    const bool is_shown_so =
        cell.shown.empty() || (!is_padded && parse_number(cell.shown) == number);
    // A unit may change a number, or show that its column is something else. That of a resource
    // does neither.
    const bool has_meaning =
        !cell.unit.empty() &&
        !is_listed(lower_case(cell.unit), "m3 m³ nm3 nm³ l wh kwh mwh mj gj € eur $ usd £ zł");
    return is_shown_so && !has_meaning && number && std::isfinite(*number) ? number : std::nullopt;
}

bool starts_with_hash(const Row& row) {
    if (row.cells.empty() || row.cells.front().kind != Cell::Kind::text) return false;
    const std::string_view text = row.cells.front().text;
    if (!text.starts_with('#') || text == "#N/A") return false;
    return text.find(' ') != std::string_view::npos ||
           !(text.ends_with('!') || text.ends_with('?'));
}

bool is_value(const Cell& cell) {
    // Each full-width digit begins with that byte.
    const auto may_be_digit = [](char byte) { return is_digit(byte) || byte == '\xEF'; };
    return cell.kind != Cell::Kind::error && std::ranges::any_of(cell.text, may_be_digit) &&
           (is_number(cell) || read_duration(cell.text) || read_moment(cell.text));
}

std::size_t count_filled(const Row& row) {
    return row.cells.size() - static_cast<std::size_t>(std::ranges::count_if(row.cells, is_blank));
}

std::size_t first_filled(const Row& row) {
    return static_cast<std::size_t>(std::ranges::find_if_not(row.cells, is_blank) -
                                    row.cells.begin());
}

bool is_content(const Row& row) { return !is_empty_or_rule(row) && !starts_with_hash(row); }

std::string text_of(const Row& row) {
    constexpr std::size_t longest = 48;
    std::string text;
    for (const Cell& cell : row.cells) {
        if (is_blank(cell) || text.size() > 4 * longest) continue;
        text.append(text.empty() ? "" : ", ").append(trimmed(cell.text));
    }
    return printable(text, longest);
}

}  // namespace ingot::io
