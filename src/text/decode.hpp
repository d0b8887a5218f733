#pragma once

#include <string>
#include <string_view>

#include "ingot/io.hpp"

namespace ingot::io {

inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

bool is_utf8(std::string_view bytes);

struct Decoded {
    /// UTF-8, without a byte-order mark or a null character.
    std::string text;
    /// Empty unless a code page was guessed and another would give other letters.
    std::string warning;
};

/// The source as text. A byte-order mark decides the encoding, then the options, then the bytes.
/// Throws InputError for binary data, and for bytes that the encoding does not have.
Decoded decode(Source source, const ReadOptions& options = {});

}  // namespace ingot::io
