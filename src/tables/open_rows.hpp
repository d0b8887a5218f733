#pragma once

#include <memory>

#include "ingot/io.hpp"
#include "tables/row_source.hpp"
#include "tables/schema.hpp"

namespace ingot::io {

/// The rows of `source`, whose kind is told from its bytes. `schema` is the table that is sought.
/// Throws InputError for a kind that cannot be read.
std::unique_ptr<RowSource> open_rows(Source source, const ReadOptions& options,
                                     const Schema& schema);

}  // namespace ingot::io
