#include "cli/layout.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "io/text.hpp"

namespace ingot::cli {
namespace {

constexpr std::size_t margin = 10;
constexpr std::size_t page_width = 80;

}  // namespace

std::string number_text(double value) {
    const double size = std::abs(value);
    if (size >= 1e5 && size < 1e15) return fmt::format("{:.0f}", value);
    return fmt::format("{:.6g}", value + 0.0);
}

std::string gap_text(double gap) {
    const double percent = 100 * gap;
    const double last_digit = std::pow(10, std::floor(std::log10(percent)) - 1);
    if (!std::isnormal(last_digit)) return fmt::format("{:.3g}%", percent);
    constexpr double rounding_noise = 1e-9;
    return fmt::format("{:.3g}%", std::ceil(percent / last_digit - rounding_noise) * last_digit);
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string labelled_line(std::string_view label, std::string_view text) {
    return fmt::format("{:<{}}{}\n", label, margin, text);
}

std::string paragraph(std::string_view label, std::string_view text) {
    constexpr std::size_t width = page_width - margin;
    std::string lines;
    while (text.size() > width) {
        const std::size_t space = text.rfind(' ', width);
        if (space == std::string_view::npos) break;
        lines += labelled_line(label, text.substr(0, space));
        text.remove_prefix(space + 1);
        label = {};
    }
    return lines + labelled_line(label, text);
}

std::string shell_word(std::string_view path) {
    const auto is_plain = [](char character) {
        return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
               std::string_view("0123456789_-+./").find(character) != std::string_view::npos;
    };
    if (std::all_of(path.begin(), path.end(), is_plain)) return std::string(path);
    std::string word = "'";
    for (const char character : path) {
        word += character;
        if (character == '\'') word += "\\''";
    }
    return word + "'";
}

std::string table_text(const std::vector<TextRow>& rows, std::size_t text_columns) {
    std::vector<std::size_t> widths(rows.front().size());
    for (const TextRow& row : rows) {
        for (std::size_t k = 0; k < widths.size(); ++k) {
            widths[k] = std::max(widths[k], io::count_characters(row[k]));
        }
    }
    std::string text;
    for (const TextRow& row : rows) {
        for (std::size_t k = 0; k < widths.size(); ++k) {
            const std::string padding(widths[k] - io::count_characters(row[k]), ' ');
            text += k == 0 ? "  " : "   ";
            text += k < text_columns ? row[k] + padding : padding + row[k];
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

}  // namespace ingot::cli
