#pragma once

#include <memory>

#include "ingot/io.hpp"
#include "tables/row_source.hpp"
#include "tables/schema.hpp"

namespace ingot::io {

/// The rows of an .xlsx workbook: those of `options.sheet`, or else of the one visible sheet that
/// has the header of `schema`. Throws InputError, naming the sheets, if there is no such sheet.
std::unique_ptr<RowSource> open_workbook(Source source, const ReadOptions& options,
                                         const Schema& schema);

}  // namespace ingot::io
