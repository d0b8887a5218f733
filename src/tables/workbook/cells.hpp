#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "tables/row_source.hpp"
#include "tables/workbook/address.hpp"
#include "tables/workbook/book.hpp"

namespace ingot::io::workbook {

/// A cell as the sheet stores it. It is small, since a sheet may have millions.
struct StoredCell {
    enum class Type : std::uint8_t { number, shared, text, inline_text, flag, error, date };

    std::uint32_t row = 0;
    std::uint32_t style = 0;
    std::uint32_t text_start = 0;
    std::uint32_t text_size = 0;
    std::uint16_t column = 0;
    Type type = Type::number;
    bool has_formula : 1 = false;
    bool has_value : 1 = false;
    /// As in `Cell`.
    bool totals : 1 = false;
    bool struck_through : 1 = false;
};

/// What a cell with that `text` holds. The result may point into `room`.
Cell value_of(const StoredCell& stored, std::string_view text, const Book& book, std::string& room);

}  // namespace ingot::io::workbook
