#include "cli/terminal.hpp"

#include <algorithm>
#include <charconv>
#include <clocale>
#include <cstdlib>
#include <cwchar>

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "text/text.hpp"

namespace ingot::cli {
namespace {

std::string_view environment(const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? "" : value;
}

/// By its name, because the locale that a remote login asks for is often not installed.
bool locale_is_utf8() {
    for (const char* const name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
        const std::string locale = io::lower_case(environment(name));
        if (locale.empty()) continue;
        return locale.find("utf-8") != std::string::npos ||
               locale.find("utf8") != std::string::npos;
    }
    return false;
}

Terminal detect() {
    Terminal found;
    if (::isatty(STDOUT_FILENO) == 1) {
        const bool dumb = environment("TERM") == "dumb";
        found.unicode = !dumb && locale_is_utf8();
        found.colour = !dumb && environment("NO_COLOR").empty();
        winsize window{};
        if (::ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0) {
            found.width = window.ws_col;
        }
    }
    const std::string columns(environment("COLUMNS"));
    std::size_t asked = 0;
    std::from_chars(columns.data(), columns.data() + columns.size(), asked);
    constexpr std::size_t narrowest = 24;
    found.width = std::max(narrowest, asked > 0 ? asked : found.width);
    return found;
}

/// Counts wide characters twice and accents not at all, if the system has the tables for it.
std::size_t plain_width(std::string_view text) {
    static const locale_t utf8 = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", locale_t{});
    const std::size_t characters = io::count_characters(text);
    if (characters == text.size() || utf8 == locale_t{}) return characters;
    const std::string bytes(text);
    std::wstring wide(characters, L'\0');
    const locale_t before = ::uselocale(utf8);
    const bool decoded = std::mbstowcs(wide.data(), bytes.c_str(), characters) == characters;
    const int width = decoded ? ::wcswidth(wide.data(), characters) : -1;
    ::uselocale(before);
    return width < 0 ? characters : static_cast<std::size_t>(width);
}

}  // namespace

const Terminal& terminal() {
    static const Terminal found = detect();
    return found;
}

std::string inked(std::string_view text, Ink ink) {
    if (!terminal().colour || text.empty()) return std::string(text);
    const std::string_view code = ink == Ink::heading ? "1" : ink == Ink::curve ? "36" : "1;33";
    return fmt::format("\x1B[{}m{}\x1B[0m", code, text);
}

std::size_t display_width(std::string_view text) {
    std::size_t width = 0;
    while (true) {
        const std::size_t escape = text.find('\x1B');
        width += plain_width(text.substr(0, escape));
        const std::size_t end = text.find('m', escape);
        if (end == std::string_view::npos) return width;
        text.remove_prefix(end + 1);
    }
}

std::string padding(std::string_view text, std::size_t width) {
    std::string spaces(width - std::min(width, display_width(text)), ' ');
    return spaces;
}

}  // namespace ingot::cli
