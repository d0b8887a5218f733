#pragma once

#include <string>
#include <string_view>

namespace ingot::io {

/// Text in a form that is the same however Unicode spells it: with an accent as part of its letter
/// or after it, in full or half width, and with or without invisible marks. This is NFKC. Text that
/// is not UTF-8 stays as it is.
std::string normalized(std::string_view text);

/// The same, whatever its letter case too.
std::string comparable(std::string_view text);

bool is_ascii(std::string_view text);

}  // namespace ingot::io
