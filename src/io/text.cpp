#include "io/text.hpp"

#include <algorithm>

namespace ingot::io {
namespace {

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

bool is_control(char byte) { return static_cast<unsigned char>(byte) < ' ' || byte == '\x7F'; }

}  // namespace

std::string printable(std::string_view text, std::size_t limit) {
    std::string shown;
    std::size_t characters = 0;
    for (const char byte : text) {
        if (starts_character(byte) && ++characters > limit) return shown + "...";
        shown += is_control(byte) ? '?' : byte;
    }
    return shown;
}

std::size_t count_characters(std::string_view text) {
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

}  // namespace ingot::io
