#pragma once

#include <memory>
#include <string>

#include "tables/row_source.hpp"
#include "tables/schema.hpp"
#include "text/decode.hpp"

namespace ingot::io {

/// The rows of a table written as JSON or JSON Lines, after a first row made of its keys.
/// `name` is what messages call the file. Throws InputError if it holds no table.
std::unique_ptr<RowSource> open_json_rows(std::string name, Decoded decoded, const Schema& schema);

}  // namespace ingot::io
