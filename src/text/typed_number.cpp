#include "text/typed_number.hpp"

#include <cmath>
#include <cstdint>
#include <string>

#include "model/words.hpp"
#include "text/number.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

constexpr auto none = std::string_view::npos;

std::string_view take_digits(std::string_view& text) {
    const auto digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
}

/// Removes a thousands separator, and tells its kind; 0 if there is none.
char take_separator(std::string_view& text, char mark) {
    if (take_any(text, {mark == '.' ? "," : "."})) return ',';
    if (take_any(text, {"'", "\u2019"})) return '\'';
    return take_space(text) ? ' ' : '\0';
}

/// An unsigned number, over a 1 with `zeros` zeros. Thousands come in threes, with one kind of
/// separator and no exponent.
std::optional<double> decimal_value(std::string_view text, char mark, int zeros) {
    std::string plain(take_digits(text));
    const bool may_group = !plain.empty() && plain.size() <= 3 && plain.front() != '0';
    char first_separator = 0;
    while (const char separator = take_separator(text, mark)) {
        if (first_separator == 0) first_separator = separator;
        const std::string_view group = take_digits(text);
        if (!may_group || separator != first_separator || group.size() != 3) return std::nullopt;
        plain += group;
    }
    if (take_any(text, {{&mark, 1}})) plain.append(".").append(take_digits(text));
    // Moving the point rounds once, where dividing would round twice.
    if (text.empty()) return parse_number(zeros > 0 ? plain + "e-" + std::to_string(zeros) : plain);

    if (first_separator != 0 || !take_any(text, {"e", "E"})) return std::nullopt;
    plain += take_any(text, {"\u2212"}) ? "e-" : "e";
    const auto value = parse_number(plain.append(text));
    return value ? *value / std::pow(10, zeros) : value;
}

/// "1/99", or "10 1/2" as a spreadsheet's fraction format shows it.
std::optional<double> fraction_value(std::string_view above, std::string_view below, char mark) {
    std::optional<double> whole = 0;
    const std::size_t space = above.find(' ');
    if (space != none) {
        whole = decimal_value(above.substr(0, space), mark, 0);
        above = trimmed(above.substr(space));
    }
    const auto numerator = decimal_value(above, mark, 0);
    const auto denominator = decimal_value(below, mark, 0);
    if (!whole || !numerator || !denominator || *denominator == 0) return std::nullopt;
    // In "1 100/300" the space may as well group thousands.
    if (space != none && (above.size() > 2 || *numerator >= *denominator)) return std::nullopt;
    const double value = *whole + *numerator / *denominator;
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> value_with(std::string_view text, char mark, int zeros) {
    const bool negative = take_any(text, {"-", "\u2212", "\u2013"});
    if (!negative) take_any(text, {"+"});
    std::optional<double> value;
    if (const std::size_t slash = text.find('/'); slash == none) {
        value = decimal_value(text, mark, zeros);
    } else if (zeros == 0) {
        value =
            fraction_value(trimmed(text.substr(0, slash)), trimmed(text.substr(slash + 1)), mark);
    }
    return value && negative ? -*value : value;
}

/// The common case, such as "12", "0.5" or "0,5". Up to 15 digits and their power of ten are exact
/// in a double, so the one division rounds correctly.
std::optional<TypedNumber> short_number(std::string_view text, std::optional<char> decimal) {
    if (text.empty() || text.size() > 15) return std::nullopt;
    std::int64_t digits = 0;
    std::int64_t scale = 1;
    char mark = 0;
    for (const char character : text) {
        if (character >= '0' && character <= '9') {
            digits = 10 * digits + (character - '0');
            if (mark != 0) scale *= 10;
        } else if (mark == 0 && (character == '.' || character == ',')) {
            mark = character;
        } else {
            return std::nullopt;
        }
    }
    if (mark != 0 && (scale == 1 || decimal.value_or(mark) != mark)) return std::nullopt;
    const auto whole = static_cast<double>(digits);
    const bool may_group =
        !decimal && scale == 1000 && text.size() <= 7 && text[0] != '0' && text[0] != mark;
    return TypedNumber{whole / static_cast<double>(scale), decimal ? '\0' : mark,
                       may_group ? std::optional(whole) : std::nullopt};
}

/// Any other number in a program's form, without a copy. Its length or its exponent rules out
/// thousands.
std::optional<TypedNumber> long_number(std::string_view text, std::optional<char> decimal) {
    if (decimal == ',' || (text.size() <= 8 && text.find('e') == none)) return std::nullopt;
    const auto value = parse_number(text);
    if (!value) return std::nullopt;
    return TypedNumber{*value, decimal || text.find('.') == none ? '\0' : '.'};
}

std::optional<TypedNumber> any_number(std::string_view text, std::optional<char> decimal) {
    int zeros = 0;
    for (const auto& [sign, count] : {std::pair("%", 2), {"\u2030", 3}}) {
        if (zeros > 0 || !text.ends_with(sign)) continue;
        text = trimmed(text.substr(0, text.rfind(sign)));
        zeros = count;
    }
    const bool percent = zeros > 0;
    const auto with_point = decimal == ',' ? std::nullopt : value_with(text, '.', zeros);
    const auto with_comma = decimal == '.' ? std::nullopt : value_with(text, ',', zeros);
    if (with_point && with_comma) {
        if (*with_point == *with_comma) return TypedNumber{*with_point, 0, {}, percent};
        return text.find(',') == none ? TypedNumber{*with_point, '.', with_comma, percent}
                                      : TypedNumber{*with_comma, ',', with_point, percent};
    }
    if (with_point) return TypedNumber{*with_point, decimal ? '\0' : '.', {}, percent};
    if (with_comma) return TypedNumber{*with_comma, decimal ? '\0' : ',', {}, percent};
    return std::nullopt;
}

/// "$1,200.00", "-€5" or "12,50 zł".
std::optional<TypedNumber> money(std::string_view text, std::optional<char> decimal) {
    const std::string sign = take_any(text, {"-", "\u2212"}) ? "-" : "";
    const std::size_t first = text.find_first_of("0123456789.-");
    const std::size_t end = text.find_last_of("0123456789") + 1;
    if (first >= end || (first > 0) == (end < text.size())) return std::nullopt;
    const std::string_view currency = trimmed(first > 0 ? text.substr(0, first) : text.substr(end));
    if (!is_currency(currency)) return std::nullopt;
    auto number = any_number(sign + std::string(text.substr(first, end - first)), decimal);
    if (number) number->currency = currency;
    return number;
}

}  // namespace

bool is_currency(std::string_view word) {
    constexpr std::string_view currencies =
        "$ € £ ¥ ￥ ₹ ₩ ₽ ₴ ₺ ₪ us$ c$ ca$ a$ au$ r$ zł kč kr kr. ft lei 円 元 usd eur gbp chf jpy "
        "cny pln czk sek nok dkk huf ron uah inr cad aud brl";
    constexpr std::size_t longest = 6;
    // Feet and the German seconds are no money, but "Ft" and "SEK" are.
    return word.size() <= longest && word != "ft" && word != "sek" && word != "Sek" &&
           is_listed(caseless(word), currencies);
}

std::optional<TypedNumber> read_typed_number(std::string_view text, std::optional<char> decimal) {
    // One result, built in place: this runs for every cell.
    std::optional<TypedNumber> number = short_number(text, decimal);
    if (!number) number = long_number(text, decimal);
    if (!number && text.find(':') == none) number = any_number(narrowed(trimmed(text)), decimal);
    if (!number && text.find(':') == none) number = money(trimmed(text), decimal);
    return number;
}

}  // namespace ingot::io
