#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/svg/drawing.hpp"
#include "text/timeline.hpp"

namespace ingot::svg {

struct Tick {
    double value = 0;
    std::string label;
};

/// A linear scale that covers a range, with round ticks whose labels all differ.
class Axis {
public:
    /// Has at most about `parts` steps. A range too narrow to label is widened.
    /// With a clock, the ticks are round clock times wherever it can show them.
    Axis(double low, double high, int parts,
         const std::optional<io::Timeline>& clock = std::nullopt);

    /// An axis whose labels fit side by side in `width` pixels.
    static Axis across(double low, double high, double width,
                       const std::optional<io::Timeline>& clock = std::nullopt);

    /// 0 at the low end, and 1 at the high end.
    [[nodiscard]] double share(double value) const { return (value - low_) / span(); }
    [[nodiscard]] double span() const { return high_ - low_; }
    [[nodiscard]] const std::vector<Tick>& ticks() const { return ticks_; }
    [[nodiscard]] bool shows_clock() const { return shows_clock_; }
    [[nodiscard]] double label_width() const;

    [[nodiscard]] double x(Box plot, double value) const {
        return plot.left + share(value) * (plot.right - plot.left);
    }
    [[nodiscard]] double y(Box plot, double value) const {
        return plot.bottom - share(value) * (plot.bottom - plot.top);
    }

    /// Draws the grid, the labels and the title. Returns the y at which they end.
    double draw_below(Drawing& drawing, Box plot, std::string_view title) const;
    void draw_left(Drawing& drawing, Box plot, std::string_view title) const;

private:
    double low_;
    double high_;
    std::vector<Tick> ticks_;
    bool shows_clock_ = false;
};

}  // namespace ingot::svg
