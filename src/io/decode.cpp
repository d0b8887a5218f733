#include "io/decode.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <simdjson.h>

#include "ingot/error.hpp"

namespace ingot::io {
namespace {

std::size_t first_line_not_utf8(std::string_view bytes) {
    std::size_t line = 1;
    for (auto end = bytes.find('\n'); end != std::string_view::npos; end = bytes.find('\n')) {
        if (!is_utf8(bytes.substr(0, end))) break;
        bytes.remove_prefix(end + 1);
        ++line;
    }
    return line;
}

}  // namespace

bool is_utf8(std::string_view bytes) { return simdjson::validate_utf8(bytes.data(), bytes.size()); }

std::string decode(Source source) {
    constexpr std::string_view advice = "save it as \"CSV UTF-8\"";
    std::string& bytes = source.bytes;
    if (bytes.find('\0') != std::string::npos) {
        throw InputError(fmt::format("{}: this is a workbook, UTF-16 text or other binary data; {}",
                                     source.name, advice));
    }
    if (!is_utf8(bytes)) {
        throw InputError(fmt::format("{}, line {}: the text is not UTF-8; {}", source.name,
                                     first_line_not_utf8(bytes), advice));
    }
    if (bytes.starts_with(byte_order_mark)) bytes.erase(0, byte_order_mark.size());
    return std::move(bytes);
}

}  // namespace ingot::io
