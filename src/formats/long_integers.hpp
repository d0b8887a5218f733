#pragma once

#include <string>
#include <string_view>

namespace ingot::io {

/// The same JSON, with ".0" after each integer that may not fit 64 bits. jq and JavaScript spell
/// 1e20 in full, and simdjson takes such a number only if it looks like a real one.
std::string with_long_integers_as_reals(std::string_view json);

}  // namespace ingot::io
