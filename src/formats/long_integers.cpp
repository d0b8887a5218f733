#include "formats/long_integers.hpp"

#include <algorithm>

namespace ingot::io {
namespace {

/// The length of the string, the number or the single other character that starts `json`.
std::size_t token_length(std::string_view json) {
    if (json.front() != '"') {
        return std::clamp<std::size_t>(json.find_first_not_of("0123456789+-.eE"), 1, json.size());
    }
    std::size_t end = 1;
    while (end < json.size() && json[end] != '"') end += json[end] == '\\' ? 2 : 1;
    return std::min(end + 1, json.size());
}

}  // namespace

std::string with_long_integers_as_reals(std::string_view json) {
    constexpr std::size_t digits_that_fit = 18;
    std::string out;
    while (!json.empty()) {
        const std::string_view token = json.substr(0, token_length(json));
        json.remove_prefix(token.size());
        out += token;
        if (token.size() > digits_that_fit &&
            token.find_first_not_of("-0123456789") == std::string_view::npos) {
            out += ".0";
        }
    }
    return out;
}

}  // namespace ingot::io
