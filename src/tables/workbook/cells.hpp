#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "tables/row_source.hpp"
#include "tables/workbook/book.hpp"

namespace ingot::io::workbook {

/// A cell as the sheet stores it.
struct StoredCell {
    std::size_t column = 0;
    /// Such as "s" for a shared string; empty for a number.
    std::string type;
    std::size_t style = 0;
    bool has_formula = false;
    bool has_value = false;
    std::string text;
};

/// What a cell holds. The result may point into `stored`, whose text is rewritten.
/// A date is an error, unless it is wanted `as_name`.
Cell value_of(StoredCell& stored, const Book& book, bool as_name);

struct Address {
    std::size_t column = 0;
    std::size_t row = 0;
};

/// Column 1 and row 3 for "B3"; none for anything that is not an address.
std::optional<Address> parse_address(std::string_view text);

/// "A" for column 0, and "AA" for column 26.
std::string column_letters(std::size_t column);

}  // namespace ingot::io::workbook
