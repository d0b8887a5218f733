#pragma once

#include <memory>

#include "ingot/io.hpp"
#include "tables/row_source.hpp"
#include "tables/schema.hpp"

namespace ingot::io {

/// The rows of a text table. Unless `options` say, the encoding is told from the bytes, and the
/// delimiter is the one under which some row looks most like the header of `schema`.
std::unique_ptr<RowSource> open_text_rows(Source source, const ReadOptions& options,
                                          const Schema& schema);

}  // namespace ingot::io
