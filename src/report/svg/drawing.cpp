#include "report/svg/drawing.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "text/decode.hpp"
#include "text/text.hpp"

namespace ingot::svg {
namespace {

constexpr double line_width = page_width - 2 * page_margin;
constexpr double line_height = 18;

/// The width in ems of the character that starts with `byte`; 0 for its later bytes.
double ems(char byte) {
    const auto code = static_cast<unsigned char>(byte);
    constexpr unsigned char first_east_asian = 0xE3;
    if (code >= first_east_asian || std::string_view("MWmw@%").find(byte) != std::string::npos) {
        return 1;
    }
    if (code >= 0x80) return code >= 0xC0 ? 0.7 : 0;
    if (std::string_view(" .,:;'-()fijlrt").find(byte) != std::string::npos) return 0.36;
    return byte >= 'A' && byte <= 'Z' ? 0.74 : 0.58;
}

/// The last space before which the text fits, or its end if all of it does or no word does.
std::size_t end_of_row(std::string_view text, double width) {
    if (text_width(text) <= width) return text.size();
    std::size_t end = text.size();
    for (auto space = text.find(' ');
         space != std::string_view::npos && text_width(text.substr(0, space)) <= width;
         space = text.find(' ', space + 1))
        end = space;
    return end;
}

}  // namespace

std::string legible(std::string_view text) {
    std::string shown = io::printable(text, text.size());
    if (!io::is_utf8(shown)) {
        std::ranges::replace_if(
            shown, [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; }, '?');
    }
    for (const std::string_view forbidden : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
        for (auto at = shown.find(forbidden); at != std::string::npos;
             at = shown.find(forbidden, at)) {
            shown.replace(at, forbidden.size(), "?");
        }
    }
    return shown;
}

double text_width(std::string_view text, double size) {
    double width = 0;
    for (const char byte : text) width += ems(byte);
    return width * size;
}

std::string fitted(std::string_view text, double width, double size) {
    std::string shown = legible(text);
    if (text_width(shown, size) <= width) return shown;
    std::size_t kept = 0;
    for (double used = 1; (used + ems(shown[kept])) * size <= width; ++kept)
        used += ems(shown[kept]);
    return shown.substr(0, kept) + "…";
}

std::string as_markup(std::string_view text) {
    std::string markup;
    for (const char byte : legible(text)) {
        if (byte == '&') {
            markup += "&amp;";
        } else if (byte == '<') {
            markup += "&lt;";
        } else if (byte == '>') {
            markup += "&gt;";
        } else {
            markup += byte;
        }
    }
    return markup;
}

void Drawing::line(Spot from, Spot to, std::string_view style) {
    body_ += fmt::format(R"(<line x1="{:.2f}" y1="{:.2f}" x2="{:.2f}" y2="{:.2f}" {}/>)", from.x,
                         from.y, to.x, to.y, style);
    body_ += '\n';
}

void Drawing::polyline(std::span<const Spot> spots, std::string_view style) {
    body_ += fmt::format("<polyline {} points=\"", style);
    for (const Spot& spot : spots) {
        body_ += fmt::format("{}{:.2f},{:.2f}", &spot == spots.data() ? "" : " ", spot.x, spot.y);
    }
    body_ += "\"/>\n";
}

void Drawing::rectangle(Box box, std::string_view style) {
    body_ += fmt::format(R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" {}/>)",
                         box.left, box.top, box.right - box.left, box.bottom - box.top, style);
    body_ += '\n';
}

void Drawing::circle(Spot centre, double radius, std::string_view style) {
    body_ += fmt::format("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{}\" {}/>\n", centre.x, centre.y,
                         radius, style);
}

void Drawing::mark(Spot at, std::string_view path) {
    body_ += fmt::format("<path transform=\"translate({:.2f} {:.2f})\" {}/>\n", at.x, at.y, path);
}

void Drawing::text(Spot at, std::string_view text, Anchor anchor, std::string_view style) {
    constexpr double middle_to_baseline = 0.35 * font_size;
    body_ += fmt::format(R"(<text x="{:.2f}" y="{:.2f}")", at.x, at.y + middle_to_baseline);
    if (anchor != Anchor::start) {
        body_ += fmt::format(R"( text-anchor="{}")", anchor == Anchor::end ? "end" : "middle");
    }
    body_ += fmt::format("{}{}>{}</text>\n", style.empty() ? "" : " ", style, as_markup(text));
}

void Drawing::upright_text(Spot at, std::string_view text) {
    this->text(at, text, Anchor::middle,
               fmt::format("transform=\"rotate(-90 {:.2f} {:.2f})\"", at.x, at.y));
}

void Drawing::begin_group(std::string_view tooltip) {
    body_ += fmt::format("<g><title>{}</title>\n", as_markup(tooltip));
}

void Drawing::end_group() { body_ += "</g>\n"; }

double Drawing::heading(std::string_view title, std::span<const std::string> lines) {
    constexpr double bold_title_size = 17;
    description_ = fmt::format("<title>{}</title>\n<desc>{}</desc>\n", as_markup(title),
                               as_markup(fmt::format("{}", fmt::join(lines, " "))));
    const double y = page_margin + 8;
    text({page_margin, y}, fitted(title, line_width, bold_title_size), Anchor::start,
         R"(font-size="16" font-weight="bold")");
    return paragraphs(y + 4, lines) + line_height / 2;
}

double Drawing::paragraphs(double y, std::span<const std::string> lines) {
    constexpr int most_rows = 3;
    for (std::string_view rest : lines) {
        for (int row = 1; !rest.empty(); ++row) {
            const std::size_t cut = row < most_rows ? end_of_row(rest, line_width) : rest.size();
            y += line_height;
            text({page_margin, y}, fitted(rest.substr(0, cut), line_width), Anchor::start,
                 style::muted);
            rest.remove_prefix(std::min(cut + 1, rest.size()));
        }
    }
    return y;
}

std::string Drawing::document(double height) const {
    return fmt::format(
        R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1:.0f}" viewBox="0 0 {0} {1:.0f}"
 role="img" font-family="Helvetica, Arial, sans-serif" font-size="{2}" fill="#1a1a1a">
{3}<rect width="{0}" height="{1:.0f}" fill="#fff"/>
{4}</svg>
)",
        page_width, height, font_size, description_, body_);
}

}  // namespace ingot::svg
