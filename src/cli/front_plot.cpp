#include "cli/front_plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "cli/layout.hpp"
#include "cli/terminal.hpp"
#include "curve/polyline.hpp"

namespace ingot::cli {
namespace {

// A cell has the dots of a Braille character.
constexpr std::size_t dots_across = 2;
constexpr std::size_t dots_down = 4;
constexpr std::array<std::array<unsigned, dots_across>, dots_down> dot_bits{
    {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}};

std::string braille(unsigned dots) {
    return {'\xE2', static_cast<char>(0xA0U | (dots >> 6U)),
            static_cast<char>(0x80U | (dots & 0x3FU))};
}

/// The ASCII character whose ink lies where the dots do.
std::string stroke(unsigned dots) {
    const auto has = [&](std::size_t row) {
        return (dots & (dot_bits[row][0] | dot_bits[row][1])) != 0;
    };
    const bool high = has(0) || has(1);
    const bool low = has(2) || has(3);
    if (has(0) && has(3)) return "\\";
    if (high && low) return "-";
    if (high) return has(1) ? "-" : "'";
    return has(2) ? "." : "_";
}

std::string_view knee_mark() { return terminal().unicode ? "●" : "o"; }

std::string_view jump_mark() { return terminal().unicode ? "┊" : ":"; }

/// The cells between the axes. The front's two ends are in opposite corners.
class Canvas {
public:
    Canvas(PolylineView points, std::size_t columns, std::size_t rows)
        : first_(points.front()),
          last_(points.back()),
          columns_(columns),
          rows_(rows),
          cells_(columns * rows),
          jumps_(columns * rows) {
        const auto last_x = static_cast<double>(columns * dots_across - 1);
        const auto y_at = [&](double x) {
            return dot_y(time_at(points, std::lerp(first_.resource, last_.resource, x / last_x)));
        };
        for (std::size_t x = 0; x < columns * dots_across; ++x) {
            // Each column of dots reaches down to where the next begins, so the line is unbroken.
            const std::size_t top = y_at(static_cast<double>(x) - 0.5);
            const std::size_t next = y_at(static_cast<double>(x) + 0.5);
            for (std::size_t y = top; y < std::max(top + 1, next); ++y) {
                cells_[y / dots_down * columns + x / dots_across] |=
                    dot_bits[y % dots_down][x % dots_across];
            }
        }
        for (std::size_t k = 1; k < points.size(); ++k) {
            if (points[k].resource != points[k - 1].resource) continue;
            // The cell in which a jump begins keeps the line that leads to it.
            for (std::size_t cell = cell_of(points[k]); cell > cell_of(points[k - 1]);
                 cell -= columns) {
                jumps_[cell] = true;
            }
        }
    }

    void mark(Point knee) { knee_ = cell_of(knee); }

    [[nodiscard]] bool shows_jump() const {
        return std::count(jumps_.begin(), jumps_.end(), true) >
               (knee_ < jumps_.size() && jumps_[knee_] ? 1 : 0);
    }

    [[nodiscard]] std::string line(std::size_t row) const {
        std::string text;
        for (std::size_t k = row * columns_; k < (row + 1) * columns_; ++k) {
            if (k == knee_) {
                text += inked(knee_mark(), Ink::highlight);
            } else if (jumps_[k]) {
                text += inked(jump_mark(), Ink::curve);
            } else if (cells_[k] == 0) {
                text += ' ';
            } else {
                text += inked((terminal().unicode ? braille : stroke)(cells_[k]), Ink::curve);
            }
        }
        return text.erase(text.find_last_not_of(' ') + 1);
    }

private:
    static std::size_t nearest(double share, std::size_t dots) {
        return static_cast<std::size_t>(
            std::lround(std::clamp(share, 0.0, 1.0) * static_cast<double>(dots - 1)));
    }

    [[nodiscard]] std::size_t dot_y(double time) const {
        return nearest((first_.time - time) / (first_.time - last_.time), rows_ * dots_down);
    }

    [[nodiscard]] std::size_t cell_of(Point point) const {
        const double share =
            (point.resource - first_.resource) / (last_.resource - first_.resource);
        return dot_y(point.time) / dots_down * columns_ +
               nearest(share, columns_ * dots_across) / dots_across;
    }

    Point first_;
    Point last_;
    std::size_t columns_;
    std::size_t rows_;
    std::vector<unsigned> cells_;
    std::vector<bool> jumps_;
    std::size_t knee_ = SIZE_MAX;
};

/// Both ends' resources, with the axis's name between them if it fits.
std::string resource_labels(const std::string& left, const std::string& right,
                            std::size_t columns) {
    const std::string_view name = "resource";
    const std::size_t between = columns - left.size() - right.size();
    return fmt::format("{}{:^{}}{}", left, between >= name.size() + 2 ? name : "", between, right);
}

}  // namespace

std::vector<std::string> front_plot(const Front& front, std::size_t width, std::size_t height) {
    constexpr std::size_t fewest_columns = 16;
    const std::string slowest = number_text(front.points.front().time);
    const std::string fastest = number_text(front.points.back().time);
    const std::string least = number_text(front.points.front().resource);
    const std::string most = number_text(front.points.back().resource);
    const std::size_t margin = std::max({slowest.size(), fastest.size(), std::size_t{4}});
    const std::size_t needed = std::max(fewest_columns, least.size() + most.size() + 1);
    const bool has_area = front.points.front().resource < front.points.back().resource &&
                          front.points.front().time > front.points.back().time;
    if (!has_area || width < margin + 2 + needed) return {};

    const std::size_t columns = width - margin - 2;
    const std::size_t rows = height - 3;
    Canvas canvas(front.points, columns, rows);
    std::vector<std::string> lines{fmt::format("{:>{}}", "time", margin)};
    std::string key;
    if (const auto knee = front.knee()) {
        canvas.mark(*knee);
        key = "  " + inked(knee_mark(), Ink::highlight) + " knee";
    }
    if (canvas.shows_jump()) key = inked(jump_mark(), Ink::curve) + " jump" + key;
    if (!key.empty()) lines[0] += padding(key, columns + 2) + key;
    const bool unicode = terminal().unicode;
    for (std::size_t row = 0; row < rows; ++row) {
        const std::string label = row == 0 ? slowest : row + 1 == rows ? fastest : "";
        const std::string_view axis = !unicode ? "|" : label.empty() ? "│" : "┤";
        lines.push_back(fmt::format("{:>{}} {}{}", label, margin, axis, canvas.line(row)));
    }
    lines.push_back(unicode ? fmt::format("{:{}} └{:─<{}}", "", margin, "", columns)
                            : fmt::format("{:{}} +{:-<{}}", "", margin, "", columns));
    lines.push_back(std::string(margin + 2, ' ') + resource_labels(least, most, columns));
    return lines;
}

}  // namespace ingot::cli
