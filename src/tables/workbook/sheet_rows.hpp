#pragma once

#include <memory>
#include <string>
#include <vector>

#include "tables/row_source.hpp"
#include "tables/workbook/book.hpp"

namespace ingot::io::workbook {

/// The guesses and warnings about the choice of a sheet, as in `RowSource`.
struct Choice {
    std::vector<std::string> warnings;
    std::vector<std::string> guesses;
};

/// The rows of one of the book's sheets, which must have cells.
std::unique_ptr<RowSource> open_sheet(std::shared_ptr<Book> book, const Sheet& sheet,
                                      Choice choice);

/// Only as many rows as it takes to find a header.
std::unique_ptr<RowSource> open_top_of_sheet(std::shared_ptr<Book> book, const Sheet& sheet);

}  // namespace ingot::io::workbook
