#pragma once

#include <string_view>

#include "ingot/io.hpp"

namespace ingot::io {

inline constexpr std::string_view save_from_a_spreadsheet =
    "open the table in a spreadsheet, and save it as .xlsx or CSV";

/// Throws the InputError for a file of a `kind` that Ingot does not read.
[[noreturn]] void refuse_format(std::string_view source, std::string_view kind,
                                std::string_view advice);

/// Throws InputError, saying how to save the file, if its first bytes are those of a well-known
/// format that Ingot does not read. Zip archives pass: only their contents tell them apart.
void refuse_foreign_format(const Source& source);

}  // namespace ingot::io
