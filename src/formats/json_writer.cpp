#include "formats/json_writer.hpp"

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "text/decode.hpp"
#include "text/number.hpp"
#include "text/text.hpp"

namespace ingot::io {

JsonWriter& JsonWriter::text(std::string_view value) {
    bool ascii = true;
    out_ += '"';
    for (const char character : value) {
        const auto byte = static_cast<unsigned char>(character);
        ascii = ascii && byte < 0x80;
        if (character == '"' || character == '\\') out_ += '\\';
        if (byte < ' ') {
            out_ += fmt::format("\\u{:04x}", byte);
        } else {
            out_ += character;
        }
    }
    out_ += '"';
    if (!ascii && !is_utf8(value)) {
        throw InputError("\"" + printable(value) + "\" cannot be written: it is not UTF-8");
    }
    return *this;
}

JsonWriter& JsonWriter::number(double value) {
    append_number(out_, value);
    return *this;
}

JsonWriter& JsonWriter::integer(std::uint64_t value) {
    const fmt::format_int digits(value);
    return raw({digits.data(), digits.size()});
}

}  // namespace ingot::io
