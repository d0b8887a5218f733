#include "report/svg/axis.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>

namespace ingot::svg {
namespace {

constexpr double tick_length = 4;

int exponent_of(double value) { return static_cast<int>(std::floor(std::log10(value) + 1e-12)); }

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
double step_of_at_least(double least) {
    const double power = std::pow(10, exponent_of(least));
    for (const double factor : {1.0, 2.0, 5.0}) {
        if (factor * power >= least * (1 - 1e-9)) return factor * power;
    }
    return 10 * power;
}

/// With just the digits that tell ticks `step` apart, on an axis that reaches `largest`.
std::string tick_label(double value, double step, double largest) {
    if (value == 0) return "0";
    if (largest < 1e9 && largest >= 1e-3) {
        return fmt::format("{:.{}f}", value, std::max(0, -exponent_of(step)));
    }
    const int decimals = std::max(0, exponent_of(largest) - exponent_of(step));
    return fmt::format("{:.{}e}", value, decimals);
}

}  // namespace

Axis::Axis(double low, double high, int parts, const std::optional<io::Timeline>& clock)
    : low_(low), high_(high) {
    const double size = std::max(std::abs(low), std::abs(high));
    const double narrowest = std::max(1e-12 * size, 1e-300);
    if (high - low < narrowest) {
        const double room = size < narrowest ? 1 : size / 10;
        low_ = low < 0 ? low - room : std::max(0.0, low - room);
        high_ = std::min(high + room, std::numeric_limits<double>::max());
    }
    if (clock) {
        for (auto& [time, label] : clock->ticks(low_, high_, parts))
            ticks_.push_back({time, std::move(label)});
        shows_clock_ = !ticks_.empty();
        if (shows_clock_) return;
    }
    const double step = step_of_at_least(span() / parts);
    const double first = std::ceil(low_ / step - 1e-9);
    const double largest = std::max(std::abs(low_), std::abs(high_));
    for (int k = 0; k <= parts; ++k) {
        const double value = (first + k) * step;
        if (share(value) > 1 + 1e-9) break;
        ticks_.push_back({value, tick_label(value, step, largest)});
    }
}

Axis Axis::across(double low, double high, double width, const std::optional<io::Timeline>& clock) {
    constexpr int fewest_parts = 4;
    constexpr double space_between = 24;
    for (int parts = 10;; --parts) {
        Axis axis(low, high, parts, clock);
        if (parts == fewest_parts || parts * (axis.label_width() + space_between) <= width) {
            return axis;
        }
    }
}

double Axis::label_width() const {
    double width = 0;
    for (const Tick& tick : ticks_) width = std::max(width, text_width(tick.label));
    return width;
}

double Axis::draw_below(Drawing& drawing, Box plot, std::string_view title) const {
    for (const Tick& tick : ticks_) {
        const double at = x(plot, tick.value);
        const double half_label = text_width(tick.label) / 2;
        drawing.line({at, plot.top}, {at, plot.bottom}, style::grid);
        drawing.line({at, plot.bottom}, {at, plot.bottom + tick_length}, style::axis);
        drawing.text({std::clamp(at, half_label, page_width - half_label), plot.bottom + 15},
                     tick.label, Anchor::middle, style::muted);
    }
    drawing.line({plot.left, plot.bottom}, {plot.right, plot.bottom}, style::axis);
    drawing.text({(plot.left + plot.right) / 2, plot.bottom + 36}, title, Anchor::middle);
    return plot.bottom + 42;
}

void Axis::draw_left(Drawing& drawing, Box plot, std::string_view title) const {
    for (const Tick& tick : ticks_) {
        const double at = y(plot, tick.value);
        drawing.line({plot.left, at}, {plot.right, at}, style::grid);
        drawing.line({plot.left - tick_length, at}, {plot.left, at}, style::axis);
        drawing.text({plot.left - 2 * tick_length, at}, tick.label, Anchor::end, style::muted);
    }
    drawing.line({plot.left, plot.top}, {plot.left, plot.bottom}, style::axis);
    if (title.empty()) return;
    drawing.upright_text({page_margin + font_size / 2, (plot.top + plot.bottom) / 2}, title);
}

}  // namespace ingot::svg
