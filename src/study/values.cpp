#include "study/values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "formats/keywords.hpp"
#include "ingot/error.hpp"
#include "text/decode.hpp"
#include "text/number.hpp"
#include "text/text.hpp"
#include "text/typed_number.hpp"

namespace ingot::study {
namespace {

[[noreturn]] void refuse(std::string_view text, std::string_view expected) {
    throw InputError(fmt::format("\"{}\" is not {}", io::printable(text), expected));
}

std::optional<double> bytes_in(const std::string& unit) {
    if (unit.empty() || unit == "b") return 1;
    double bytes = 1;
    for (const std::string prefix : {"k", "m", "g", "t"}) {
        bytes *= 1024;
        if (unit == prefix || unit == prefix + "b" || unit == prefix + "ib") return bytes;
    }
    return std::nullopt;
}

std::optional<double> typed_value(std::string_view text) {
    const auto number = io::read_typed_number(text);
    if (!number) return std::nullopt;
    if (number->if_grouping && number->mark == ',') {
        throw InputError(fmt::format("\"{}\" is ambiguous; write {} or {}", io::printable(text),
                                     number->value, *number->if_grouping));
    }
    return number->value;
}

}  // namespace

double number_value(std::string_view text) {
    const auto value = typed_value(text);
    if (!value) throw InputError(io::why_not_a_number(text));
    return *value;
}

double non_negative_value(std::string_view text) {
    const double value = number_value(text);
    if (value < 0) refuse(text, "0 or more");
    return value;
}

double share_value(std::string_view text) {
    const double share = non_negative_value(text);
    if (share > 1 && text.find('%') == std::string_view::npos)
        throw InputError(
            fmt::format("{} would be {:g}%; write the sign, as in {}%", text, 100 * share, text));
    return share;
}

std::int64_t whole_value(std::string_view text, std::int64_t least, std::int64_t most) {
    std::int64_t value = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    bool whole = error == std::errc{} && stop == text.data() + text.size();
    if (!whole) {
        // "1e6" or "10 000"; but "1.000" may be meant as either 1 or 1000.
        const auto number = io::read_typed_number(text);
        whole = number && !number->if_grouping && std::abs(number->value) < 0x1p53 &&
                number->value == std::trunc(number->value);
        if (whole) value = static_cast<std::int64_t>(number->value);
    }
    if (!whole || value < least || value > most) {
        refuse(text, fmt::format("a whole number from {} to {}", least, most));
    }
    return value;
}

double seconds_value(std::string_view text) {
    if (io::lower_case(text) == "inf") return std::numeric_limits<double>::infinity();
    const auto seconds = typed_value(text);
    if (!seconds || *seconds < 0) refuse(text, "a number of seconds, or inf for no limit");
    return *seconds;
}

std::size_t size_value(std::string_view text) {
    constexpr auto largest = static_cast<double>(std::numeric_limits<std::ptrdiff_t>::max());
    const std::size_t digits = text.find_last_of("0123456789") + 1;
    const std::size_t unit_start = std::min(text.find_first_not_of(' ', digits), text.size());
    const auto count = typed_value(text.substr(0, digits));
    const auto unit = bytes_in(io::lower_case(text.substr(unit_start)));
    if (!count || !unit || *count * *unit < 1) refuse(text, "a size such as 512M or 2G");
    return static_cast<std::size_t>(std::min(*count * *unit, largest));
}

Range range_value(std::string_view text) {
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos) throw InputError("it must be LOW:HIGH, such as 100:250");
    const std::string_view low = text.substr(0, colon);
    const std::string_view high = text.substr(colon + 1);
    return {low.empty() ? 0 : number_value(low),
            high.empty() || high == "inf" ? HUGE_VAL : number_value(high)};
}

Criterion criterion_value(std::string_view text) {
    const auto criterion = io::parse_keyword<Criterion>(text);
    if (!criterion) refuse(text, criterion_choices());
    return *criterion;
}

char delimiter_value(std::string_view text) {
    const std::string word = io::lower_case(text);
    if (word == "comma") return ',';
    if (word == "semicolon") return ';';
    if (word == "tab" || word == "\\t") return '\t';
    if (word == "space") return ' ';
    if (word == "pipe") return '|';
    if (text.size() != 1 || text.find_first_of("\"\r\n") == 0 || !io::is_utf8(text)) {
        refuse(text, "comma, semicolon, tab, space, pipe or one character");
    }
    return text.front();
}

char decimal_value(std::string_view text) {
    const std::string word = io::lower_case(text);
    if (word == "," || word == "comma") return ',';
    if (word != "." && word != "point" && word != "dot") refuse(text, "point or comma");
    return '.';
}

std::pair<std::string, std::string> column_value(std::string_view text) {
    const std::size_t sign = text.find('=');
    if (sign == std::string_view::npos) refuse(text, "of the form base_time=HEADER");
    return {std::string(text.substr(0, sign)), std::string(text.substr(sign + 1))};
}

std::string unit_value(const std::string& text) {
    if (!io::is_utf8(text) || io::printable(text, longest_unit) != text) {
        throw InputError(
            fmt::format("a unit is one line of at most {} UTF-8 characters", longest_unit));
    }
    return text;
}

bool flag_value(std::string_view text) {
    const std::string word = io::lower_case(text);
    if (word.empty() || io::is_listed(word, "yes y true on 1 x")) return true;
    if (!io::is_listed(word, "no n false off 0")) refuse(text, "yes or no");
    return false;
}

}  // namespace ingot::study
