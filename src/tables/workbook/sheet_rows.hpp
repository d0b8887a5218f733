#pragma once

#include <memory>
#include <string>
#include <vector>

#include "tables/row_source.hpp"
#include "tables/schema.hpp"
#include "tables/workbook/book.hpp"

namespace ingot::io::workbook {

/// The rows of one of the book's sheets, which must have cells.
/// `warnings` are given back ahead of the sheet's own.
std::unique_ptr<RowSource> open_sheet(std::shared_ptr<Book> book, const Sheet& sheet,
                                      const Schema& schema, std::vector<std::string> warnings = {});

}  // namespace ingot::io::workbook
