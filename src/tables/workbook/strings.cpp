#include "tables/workbook/strings.hpp"

#include <charconv>
#include <cstdint>
#include <optional>
#include <utility>

#include "model/words.hpp"

namespace ingot::io::workbook {
namespace {

constexpr std::size_t escape_size = std::string_view("_x000D_").size();

/// The UTF-16 code unit of the escape at the start of `text`.
std::optional<char32_t> escaped_unit(std::string_view text) {
    if (text.size() < escape_size || !text.starts_with("_x") || text[6] != '_') return std::nullopt;
    std::uint16_t unit = 0;
    if (std::from_chars(&text[2], &text[6], unit, 16).ptr != &text[6]) return std::nullopt;
    return unit;
}

}  // namespace

std::string unescaped(std::string_view text) {
    if (text.find("_x") == std::string_view::npos) return std::string(text);
    const auto is_high = [](char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; };
    const auto is_low = [](char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; };
    std::string out;
    while (!text.empty()) {
        const auto unit = escaped_unit(text);
        if (!unit) {
            out += text.front();
            text.remove_prefix(1);
            continue;
        }
        text.remove_prefix(escape_size);
        if (const char32_t next = escaped_unit(text).value_or(0); is_high(*unit) && is_low(next)) {
            append_character(out, 0x10000 + ((*unit - 0xD800) << 10U) + (next - 0xDC00));
            text.remove_prefix(escape_size);
        } else {
            append_character(out, is_high(*unit) || is_low(*unit) ? U'\uFFFD' : *unit);
        }
    }
    return out;
}

void TextGatherer::open(const Tag& tag) {
    if (tag.name == "rPh") in_phonetic_run_ = true;
    if (tag.strikes()) struck_through_ = true;
    in_text_ = tag.name == "t" && !in_phonetic_run_;
}

void TextGatherer::close(std::string_view element) {
    if (element == "rPh") in_phonetic_run_ = false;
    in_text_ = false;
}

void TextGatherer::add(std::string_view text) {
    if (in_text_ && text_.size() <= most_stored_bytes) text_ += text;
}

std::string TextGatherer::take() {
    struck_through_ = false;
    return unescaped(std::exchange(text_, {}));
}

SharedStrings::SharedStrings(Part part) {
    TextGatherer gatherer;
    const auto close = [&](std::string_view name) {
        gatherer.close(name);
        if (name != "si") return;
        struck_through_.push_back(gatherer.is_struck_through());
        pool_ += gatherer.take();
        ends_.push_back(pool_.size());
    };
    read_xml(std::move(part), {[&](const Tag& tag) { gatherer.open(tag); }, close,
                               [&](std::string_view text) { gatherer.add(text); }});
}

std::string_view SharedStrings::at(std::size_t index) const {
    const std::size_t start = index == 0 ? 0 : ends_[index - 1];
    return std::string_view(pool_).substr(start, ends_[index] - start);
}

}  // namespace ingot::io::workbook
