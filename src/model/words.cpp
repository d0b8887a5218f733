#include "model/words.hpp"

#include <algorithm>
#include <bit>
#include <clocale>
#include <cwctype>
#include <numeric>
#include <utility>
#include <vector>

namespace ingot {
namespace {

/// Removes one character from the front. A stray byte counts as one.
wint_t take_character(std::string_view& text) {
    const auto first = static_cast<unsigned char>(text.front());
    const auto announced = static_cast<std::size_t>(std::countl_one(first));
    const std::size_t size =
        announced >= 2 && announced <= std::min<std::size_t>(4, text.size()) ? announced : 1;
    wint_t code = size == 1 ? first : first & (0x7FU >> size);
    for (const char byte : text.substr(1, size - 1)) {
        code = code << 6 | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    text.remove_prefix(size);
    return code;
}

}  // namespace

void append_character(std::string& text, char32_t code) {
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    const unsigned mark = more == 0 ? 0 : 0xFF80U >> more;
    text += static_cast<char>(mark | code >> (6 * more));
    for (int k = more - 1; k >= 0; --k)
        text += static_cast<char>(0x80U | (code >> (6 * k) & 0x3FU));
}

std::string caseless(std::string_view text) {
    // The C library's own tables, and not the user's locale, so that a file means one thing.
    static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    std::string result;
    while (!text.empty()) {
        wint_t code = take_character(text);
        if (code >= 'A' && code <= 'Z') code += 'a' - 'A';
        // Through the capital, since Greek has two small sigmas.
        if (code >= 0x80 && unicode != nullptr)
            code = towlower_l(towupper_l(code, unicode), unicode);
        append_character(result, code);
    }
    return result;
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> costs(to.size() + 1);
    std::iota(costs.begin(), costs.end(), std::size_t{0});
    for (const char letter : from) {
        std::size_t diagonal = costs[0]++;
        for (std::size_t i = 1; i <= to.size(); ++i) {
            const std::size_t replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
            diagonal =
                std::exchange(costs[i], std::min({replaced, costs[i] + 1, costs[i - 1] + 1}));
        }
    }
    return costs.back();
}

const std::string* nearest_name(std::string_view word, std::span<const std::string> names) {
    const std::string wanted = caseless(word);
    const std::string* nearest = nullptr;
    // Two letters that changed places are two edits.
    std::size_t least = std::max<std::size_t>(2, wanted.size() / 3) + 1;
    for (const std::string& name : names) {
        const std::string known = caseless(name);
        if (std::max(known.size(), wanted.size()) >= std::min(known.size(), wanted.size()) + least)
            continue;
        const std::size_t distance = edit_distance(wanted, known);
        if (distance < least && distance < std::max(wanted.size(), name.size())) {
            least = distance;
            nearest = &name;
        }
    }
    return nearest;
}

}  // namespace ingot
