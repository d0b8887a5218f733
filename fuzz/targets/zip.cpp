#include "targets/zip.hpp"

#include <zlib.h>

namespace ingot::fuzz {
namespace {

std::string little_endian(std::size_t value, unsigned width) {
    std::string bytes;
    for (unsigned k = 0; k < width; ++k) bytes += static_cast<char>(value >> (8 * k));
    return bytes;
}

std::string zeros(std::size_t count) { return std::string(count, '\0'); }

/// The fields that an entry's header and its line in the directory share.
std::string description(const ZipEntry& entry) {
    constexpr unsigned version_needed = 20;
    const auto* const data = reinterpret_cast<const Bytef*>(entry.bytes.data());
    const std::string size = little_endian(entry.bytes.size(), 4);
    return little_endian(version_needed, 2) + zeros(8) +
           little_endian(::crc32_z(0, data, entry.bytes.size()), 4) + size + size +
           little_endian(entry.path.size(), 2) + zeros(2);
}

}  // namespace

std::string zip(std::span<const ZipEntry> entries) {
    std::string body;
    std::string directory;
    for (const ZipEntry& entry : entries) {
        const std::string shared = description(entry);
        directory += "PK\1\2" + zeros(2) + shared + zeros(10) + little_endian(body.size(), 4);
        directory += entry.path;
        body.append("PK\3\4").append(shared).append(entry.path).append(entry.bytes);
    }
    const std::string count = little_endian(entries.size(), 2);
    return body + directory + "PK\5\6" + zeros(4) + count + count +
           little_endian(directory.size(), 4) + little_endian(body.size(), 4) + zeros(2);
}

}  // namespace ingot::fuzz
