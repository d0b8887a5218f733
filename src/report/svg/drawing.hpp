#pragma once

#include <span>
#include <string>
#include <string_view>

// Shapes and text as SVG. Styles are presentation attributes and not CSS, which some converters
// for print ignore. Every `style` is markup of our own; every `text` is escaped.

namespace ingot::svg {

inline constexpr double page_width = 760;
inline constexpr double page_margin = 20;
inline constexpr double font_size = 12;

/// The colours are Okabe and Ito's, which colour-blind readers can tell apart, as can a grey print.
namespace style {
inline constexpr std::string_view muted = R"(fill="#555")";
inline constexpr std::string_view grid = R"(stroke="#e4e4e4")";
inline constexpr std::string_view axis = R"(stroke="#555")";
inline constexpr std::string_view blue = R"(fill="#0072b2")";
inline constexpr std::string_view orange = R"(fill="#e69f00")";
}  // namespace style

/// In pixels from the top left.
struct Spot {
    double x = 0;
    double y = 0;
};

struct Box {
    double left = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;
};

enum class Anchor { start, middle, end };

/// A generous estimate, because the reader's font is not known.
double text_width(std::string_view text, double size = font_size);

/// One line of valid UTF-8, cut with an ellipsis if it is wider than `width`.
std::string fitted(std::string_view text, double width, double size = font_size);

/// Any bytes, as text in SVG or HTML.
std::string as_markup(std::string_view text);

class Drawing {
public:
    void line(Spot from, Spot to, std::string_view style);
    void polyline(std::span<const Spot> spots, std::string_view style);
    void rectangle(Box box, std::string_view style);
    void circle(Spot centre, double radius, std::string_view style);
    /// `path` holds the attributes of a path that is drawn around (0, 0).
    void mark(Spot at, std::string_view path);
    /// `at.y` is the middle of the line of text.
    void text(Spot at, std::string_view text, Anchor anchor = Anchor::start,
              std::string_view style = {});
    /// Centred on `at`, and read from the bottom up.
    void upright_text(Spot at, std::string_view text);

    /// What is drawn until `end_group` shows `tooltip` under the pointer.
    void begin_group(std::string_view tooltip);
    void end_group();

    /// A title with lines of smaller text below it, which wrap. Returns the y at which they end.
    double heading(std::string_view title, std::span<const std::string> lines);
    /// Such lines alone, below the line of text at `y`. Returns the y of the last.
    double paragraphs(double y, std::span<const std::string> lines);

    /// The heading is also its name and description for a screen reader.
    [[nodiscard]] std::string document(double height) const;

private:
    std::string description_;
    std::string body_;
};

/// Replaces what XML has no way to write: control characters, U+FFFE, U+FFFF, and bytes that are
/// not UTF-8.
std::string legible(std::string_view text);

}  // namespace ingot::svg
