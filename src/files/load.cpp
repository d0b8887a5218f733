#include <fmt/format.h>

#include "files/file.hpp"
#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "model/large_buffers.hpp"

namespace ingot {
namespace {

constexpr std::size_t chunk = 1U << 16U;

[[noreturn]] void refuse(const std::string& name) {
    throw InputError(fmt::format("cannot read {}: {}", name, io::system_cause()));
}

Source read_all(std::FILE* file, std::string name, std::size_t expected_bytes) {
    std::string bytes;
    reserve_to_fill(bytes, expected_bytes + chunk);
    for (std::size_t got = chunk; got == chunk;) {
        const std::size_t size = bytes.size();
        bytes.resize(size + chunk);
        got = std::fread(bytes.data() + size, 1, chunk, file);
        bytes.resize(size + got);
    }
    if (std::ferror(file) != 0) refuse(name);
    return {std::move(name), std::move(bytes)};
}

}  // namespace

Source load(const std::filesystem::path& path) {
    if (path == "-") return read_all(stdin, "standard input", 0);
    const io::File file(std::fopen(path.c_str(), "rb"));
    if (!file) refuse(path.string());
    std::error_code no_size;
    const auto size = std::filesystem::file_size(path, no_size);
    return read_all(file.get(), path.string(), no_size ? 0 : size);
}

}  // namespace ingot
