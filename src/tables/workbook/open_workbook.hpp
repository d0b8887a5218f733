#pragma once

#include <functional>
#include <memory>

#include "ingot/io.hpp"
#include "tables/row_source.hpp"
#include "tables/schema.hpp"

namespace ingot::io {

struct SheetFacts {
    std::string name;
    /// Whether it has more than a header. Only this opens the sheet.
    std::function<bool()> has_records;
};

/// Throws InputError unless the source is an .xlsx workbook.
std::vector<SheetFacts> sheets_of(Source source);

/// The rows of an .xlsx workbook: those of `options.sheet`, or else of the one visible sheet that
/// has the header of `schema`. Throws InputError, naming the sheets, if there is no such sheet.
std::unique_ptr<RowSource> open_workbook(Source source, const ReadOptions& options,
                                         const Schema& schema);

}  // namespace ingot::io
