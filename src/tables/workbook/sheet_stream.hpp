#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <utility>
#include <vector>

#include "tables/workbook/cells.hpp"
#include "tables/workbook/strings.hpp"
#include "tables/workbook/xml.hpp"

namespace ingot::io::workbook {

struct StoredRow {
    std::size_t number = 0;
    bool hidden = false;
    /// Those that hold anything, from left to right.
    std::vector<StoredCell> cells;
};

/// The rows of a worksheet's XML, a few at a time.
class SheetStream {
public:
    explicit SheetStream(Part part);

    /// Fills `row` with the next row that has a cell; false at the end.
    bool next(StoredRow& row);

    /// The corners of the first ranges that merge several rows. Known after the last row.
    [[nodiscard]] const std::vector<std::pair<Address, Address>>& merged() const { return merged_; }

private:
    void open(const Tag& tag);
    void open_row(const Tag& tag);
    void open_cell(const Tag& tag);
    void note_merged(std::string_view range);
    void close(std::string_view name);

    std::string source_;
    std::deque<StoredRow> ready_;
    StoredRow row_;
    StoredCell cell_;
    TextGatherer text_;
    std::size_t next_column_ = 0;
    bool in_data_ = false;
    std::vector<std::pair<Address, Address>> merged_;
    XmlStream xml_;
};

}  // namespace ingot::io::workbook
