#pragma once

#include <string>
#include <string_view>

#include "ingot/io.hpp"

namespace ingot::io {

inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

bool is_utf8(std::string_view bytes);

/// The source as UTF-8 text without a byte-order mark.
/// Throws InputError for anything else, saying how to save the file.
std::string decode(Source source);

}  // namespace ingot::io
