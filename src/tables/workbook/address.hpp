#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace ingot::io::workbook {

struct Address {
    std::size_t column = 0;
    std::size_t row = 0;
};

/// It includes both corners.
struct CellRange {
    Address first;
    Address last;
};

/// Column 1 and row 3 for "B3", "b3" or "$B$3"; none for anything that is not an address.
std::optional<Address> parse_address(std::string_view text);

/// For "B3:C7", or for one address.
std::optional<CellRange> parse_range(std::string_view text);

/// "A" for column 0, and "AA" for column 26.
std::string column_letters(std::size_t column);

}  // namespace ingot::io::workbook
