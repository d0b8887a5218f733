#include "text/text.hpp"

#include <algorithm>
#include <array>

namespace ingot::io {
namespace {

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

bool is_control(char byte) { return static_cast<unsigned char>(byte) < ' ' || byte == '\x7F'; }

constexpr auto spaces = std::to_array<std::string_view>(
    {" ", "\t", "\u00A0", "\u2007", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"});

/// A quick test that settles nearly every byte.
bool may_be_space(char byte) { return static_cast<signed char>(byte) <= ' '; }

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

std::string first_names(std::size_t count, std::size_t most,
                        const std::function<std::string(std::size_t)>& name_at) {
    std::string names;
    for (std::size_t k = 0; k < std::min(count, most); ++k)
        names += (k > 0 ? ", " : "") + name_at(k);
    return count > most ? names + ", and " + std::to_string(count - most) + " more" : names;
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

std::string narrowed(std::string_view text) {
    if (text.find('\xEF') == std::string_view::npos) return std::string(text);
    std::string narrow;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view character = text.substr(at, 3);
        if (character.size() == 3 && character >= "\uFF01" && character <= "\uFF5E") {
            narrow += static_cast<char>(0x20 + ((character[1] & 1) << 6) + (character[2] & 0x3F));
            at += 2;
        } else {
            narrow += text[at];
        }
    }
    return narrow;
}

std::optional<int> take_whole(std::string_view& text, std::size_t fewest, std::size_t most) {
    std::size_t size = 0;
    int value = 0;
    for (; size < text.size() && is_digit(text[size]); ++size) {
        if (size == most) return std::nullopt;
        value = 10 * value + (text[size] - '0');
    }
    if (size < fewest) return std::nullopt;
    text.remove_prefix(size);
    return value;
}

std::vector<std::string_view> words_of(std::string_view text) {
    const auto belongs = [](char byte) {
        return is_letter(byte) || is_digit(byte) || static_cast<signed char>(byte) < 0;
    };
    std::vector<std::string_view> words;
    for (std::size_t first = 0, end = 0; first < text.size(); first = end) {
        end = first + 1;
        if (!belongs(text[first])) continue;
        while (end < text.size() && belongs(text[end]) &&
               !(is_capital(text[end]) && is_letter(text[end - 1]) && !is_capital(text[end - 1])))
            ++end;
        words.push_back(text.substr(first, end - first));
    }
    return words;
}

bool is_listed(std::string_view word, std::string_view words) {
    if (word.empty() || word.find(' ') != std::string_view::npos) return false;
    for (auto at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
            return true;
    }
    return false;
}

bool take_any(std::string_view& text, std::initializer_list<std::string_view> prefixes) {
    const auto* const found = std::ranges::find_if(
        prefixes, [&](std::string_view prefix) { return text.starts_with(prefix); });
    if (found == prefixes.end()) return false;
    text.remove_prefix(found->size());
    return true;
}

bool take_space(std::string_view& text) {
    return !text.empty() && may_be_space(text.front()) &&
           std::ranges::any_of(spaces, [&](auto space) { return take_any(text, {space}); });
}

std::string_view trimmed(std::string_view text) {
    while (take_space(text)) {
    }
    while (!text.empty() && may_be_space(text.back())) {
        const auto* const found = std::ranges::find_if(
            spaces, [&](std::string_view space) { return text.ends_with(space); });
        if (found == spaces.end()) break;
        text.remove_suffix(found->size());
    }
    return text;
}

}  // namespace ingot::io
