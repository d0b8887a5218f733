#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "tables/workbook/cells.hpp"
#include "tables/workbook/package.hpp"

namespace ingot::io::workbook {

/// A worksheet as its file has it. The whole is needed before any row can be read, since rows may
/// come in any order, and merges come last.
struct StoredSheet {
    /// The cells that hold anything, row by row. If several have one address, the last counts.
    std::deque<StoredCell> cells;
    /// The cells' texts, end to end.
    std::string texts;
    /// Rising.
    std::vector<std::uint32_t> hidden_rows;
    std::vector<bool> hidden_columns;
    /// By their first rows.
    std::vector<CellRange> merged;

    [[nodiscard]] std::string_view text_of(const StoredCell& cell) const {
        return std::string_view(texts).substr(cell.text_start, cell.text_size);
    }
};

/// It may stop once it has `enough_rows`. Throws InputError for a damaged part.
StoredSheet read_sheet(Part part, std::size_t enough_rows);

}  // namespace ingot::io::workbook
