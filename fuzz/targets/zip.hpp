#pragma once

#include <span>
#include <string>
#include <string_view>

namespace ingot::fuzz {

struct ZipEntry {
    std::string_view path;
    std::string_view bytes;
};

/// A zip file whose entries are not compressed.
std::string zip(std::span<const ZipEntry> entries);

}  // namespace ingot::fuzz
