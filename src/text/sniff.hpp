#pragma once

#include <string>
#include <string_view>

namespace ingot::io {

/// The visible ASCII characters near the start of a file. Leaving out the rest undoes white space,
/// byte-order marks and UTF-16 alike.
inline std::string visible_head(std::string_view bytes) {
    std::string text;
    for (const char byte : bytes.substr(0, 4096)) {
        if (byte > ' ' && byte < '\x7F') text += byte;
    }
    return text;
}

inline bool is_zip(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

}  // namespace ingot::io
