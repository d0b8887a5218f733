#include "tables/workbook/address.hpp"

#include "tables/limits.hpp"
#include "text/number.hpp"
#include "text/text.hpp"

namespace ingot::io::workbook {

std::optional<Address> parse_address(std::string_view text) {
    std::size_t column = 0;
    if (text.starts_with('$')) text.remove_prefix(1);
    for (; !text.empty() && !is_digit(text.front()) && text.front() != '$'; text.remove_prefix(1)) {
        const int letter = text.front() - (text.front() >= 'a' ? 'a' : 'A');
        column = 26 * column + static_cast<std::size_t>(letter + 1);
        if (letter < 0 || letter >= 26 || column > most_columns) return std::nullopt;
    }
    if (text.starts_with('$')) text.remove_prefix(1);
    const auto row = whole_number(text);
    if (column == 0 || !row) return std::nullopt;
    return Address{column - 1, *row};
}

std::optional<CellRange> parse_range(std::string_view text) {
    const std::size_t colon = text.find(':');
    const auto first = parse_address(text.substr(0, colon));
    const auto last = parse_address(text.substr(colon + 1));
    if (!first || !last || last->row < first->row || last->column < first->column)
        return std::nullopt;
    return CellRange{*first, *last};
}

std::string column_letters(std::size_t column) {
    std::string letters;
    for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
        letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
    }
    return letters;
}

}  // namespace ingot::io::workbook
