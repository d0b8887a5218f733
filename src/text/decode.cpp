#include "text/decode.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <simdjson.h>
#include <uchardet/uchardet.h>

#include "ingot/error.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

using namespace std::string_view_literals;

bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80U; }

struct Converted {
    /// Up to the first byte that the encoding does not have.
    std::string text;
    bool whole = false;
};

/// Files that go by the name of an East Asian standard are in Windows' page, which has more signs.
std::string as_windows_has_it(const std::string& encoding) {
    const std::string name = lower_case(encoding);
    if (is_listed(name, "shift_jis shift-jis sjis")) return "cp932";
    if (is_listed(name, "gb2312 euc-cn")) return "gbk";
    if (is_listed(name, "euc-kr")) return "cp949";
    return encoding;
}

/// Nothing if the encoding is unknown.
std::optional<Converted> convert(std::string& bytes, const std::string& encoding) {
    iconv_t opened = iconv_open("UTF-8", as_windows_has_it(encoding).c_str());
    if (std::bit_cast<std::intptr_t>(opened) == -1) return std::nullopt;
    const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, iconv_close);

    Converted result;
    std::array<char, 1U << 14U> buffer{};
    char* in = bytes.data();
    std::size_t unread = bytes.size();
    // The last round has no input: it releases a letter held back for an accent that might follow.
    while (!result.whole) {
        char* out = buffer.data();
        std::size_t room = buffer.size();
        result.whole = unread == 0;
        const std::size_t status =
            iconv(opened, result.whole ? nullptr : &in, &unread, &out, &room);
        const bool stuck = status == static_cast<std::size_t>(-1) && errno != E2BIG;
        result.text.append(buffer.data(), buffer.size() - room);
        if (stuck) break;
    }
    return result;
}

/// The encoding that a byte-order mark declares, or that the null bytes of UTF-16 give away.
std::optional<std::string> evident_encoding(std::string_view bytes, bool marks_only) {
    if (bytes.starts_with(byte_order_mark)) return "UTF-8";
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    if (marks_only) return std::nullopt;

    bytes = bytes.substr(0, 4096);
    std::array<std::size_t, 2> nulls{};
    for (std::size_t i = 0; i < bytes.size(); ++i) nulls[i % 2] += bytes[i] == '\0' ? 1U : 0U;
    if (nulls[1] > bytes.size() / 8 + 4 * nulls[0]) return "UTF-16LE";
    if (nulls[0] > bytes.size() / 8 + 4 * nulls[1]) return "UTF-16BE";
    return std::nullopt;
}

/// The first cells that are not ASCII, one to a line. Headers and numbers would only mislead the
/// detector about the language.
std::string foreign_cells(std::string_view bytes) {
    std::string cells;
    while (!bytes.empty() && cells.size() < (1U << 16U)) {
        const auto cell = bytes.substr(0, bytes.find_first_of(",;\t\r\n\""));
        if (!std::ranges::all_of(cell, is_ascii)) cells.append(cell.substr(0, 1024)) += '\n';
        bytes.remove_prefix(std::min(cell.size() + 1, bytes.size()));
    }
    return cells;
}

std::string detected_encoding(std::string_view sample) {
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                         uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    return as_windows_has_it(lower_case(uchardet_get_charset(detector.get())));
}

/// Control characters and signs such as the "³" of "¿ó³ty", where a wrong code page shows.
std::size_t count_oddities(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::count(text, '\xC2') +
                                    std::ranges::count(text, '\xCB'));
}

/// On a few short names the detector names rare code pages at random, so Windows' Western and
/// Central European pages go first unless there is much text or it is not in Latin letters.
std::vector<std::string> likely_code_pages(std::string_view sample) {
    const std::string detected = detected_encoding(sample);
    std::vector<std::string> pages{"windows-1252", "windows-1250"};
    if (detected == "windows-1250" || detected == "iso-8859-2") std::swap(pages[0], pages[1]);
    if (detected.empty() || detected == "utf-8") return pages;

    const auto foreign =
        sample.size() - static_cast<std::size_t>(std::ranges::count_if(sample, is_ascii));
    const auto latin = static_cast<std::size_t>(
        std::ranges::count_if(sample, [](char byte) { return byte >= 'a' && byte <= 'z'; }));
    const bool trusted = foreign >= 100 || (foreign >= 6 && foreign > 2 * latin);
    pages.insert(trusted ? pages.begin() : pages.end(), detected);
    return pages;
}

/// The likeliest code page; sets `warning` if the choice matters.
std::string guess_code_page(const Source& source, std::string_view option, std::string& warning) {
    std::string sample = foreign_cells(source.bytes);
    std::vector<std::pair<std::string, std::string>> readings;
    for (const std::string& page : likely_code_pages(sample)) {
        auto reading = convert(sample, page);
        if (reading && reading->whole) readings.emplace_back(page, std::move(reading->text));
    }
    if (readings.empty()) return "UTF-8";
    const auto& [page, text] = *std::ranges::min_element(
        readings, {}, [](const auto& reading) { return count_oddities(reading.second); });
    const auto agreeing =
        std::ranges::count(readings, text, &decltype(readings)::value_type::second);
    if (agreeing != std::ssize(readings) || agreeing == 1) {
        warning = fmt::format(
            "{}: not UTF-8, so read as {}, which gives \"{}\". If that is wrong, name the code "
            "page with {}, or save the file as \"CSV UTF-8\"",
            source.name, page, printable(text.substr(0, text.find('\n'))), option);
    }
    return page;
}

std::string convert_or_refuse(Source& source, const std::string& encoding,
                              std::string_view option) {
    auto converted = convert(source.bytes, encoding);
    if (!converted) {
        throw InputError(fmt::format("{}: \"{}\" is not an encoding such as utf-8 or windows-1250",
                                     option, printable(encoding)));
    }
    if (!converted->whole || !is_utf8(converted->text)) {
        throw InputError(fmt::format(
            "{}, line {}: the text is not {}; name its encoding with {}, or save it as "
            "\"CSV UTF-8\"",
            source.name, std::ranges::count(converted->text, '\n') + 1, encoding, option));
    }
    return std::move(converted->text);
}

void refuse_binary(const std::string& name, std::string_view text) {
    if (text.find('\0') == std::string_view::npos) return;
    throw InputError(name + ": this is binary data, not a table; save the jobs as \"CSV UTF-8\"");
}

}  // namespace

bool is_utf8(std::string_view bytes) { return simdjson::validate_utf8(bytes.data(), bytes.size()); }

Decoded decode(Source source, const ReadOptions& options) {
    const std::optional<std::string>& encoding = options.encoding;
    const std::string& option = options.spellings.encoding;
    Decoded decoded;
    auto chosen = evident_encoding(source.bytes, encoding.has_value());
    if (!chosen) chosen = encoding;
    if (!chosen) refuse_binary(source.name, source.bytes);

    if (chosen.value_or("UTF-8") == "UTF-8" && is_utf8(source.bytes)) {
        decoded.text = std::move(source.bytes);
    } else {
        if (!chosen) chosen = guess_code_page(source, option, decoded.warning);
        decoded.text = convert_or_refuse(source, *chosen, option);
    }
    refuse_binary(source.name, decoded.text);
    if (decoded.text.starts_with(byte_order_mark)) decoded.text.erase(0, byte_order_mark.size());
    // DOS programs end a file with Ctrl-Z.
    if (decoded.text.ends_with('\x1A')) decoded.text.pop_back();
    return decoded;
}

}  // namespace ingot::io
