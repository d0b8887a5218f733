#pragma once

#include <span>
#include <vector>

#include "report/svg/axis.hpp"
#include "report/svg/captions.hpp"
#include "report/svg/gantt_rows.hpp"

// The bars and marks of a Gantt chart.

namespace ingot::svg {

/// The rows' place on the page.
struct Lanes {
    Box plot;
    double height = 0;

    [[nodiscard]] double middle(std::size_t row) const {
        return plot.top + (static_cast<double>(row) + 0.5) * height;
    }
};

/// The room that the mark of a cold job needs, to the left of the plot.
inline constexpr double cold_mark_width = 16;

/// The times in view: every bar, and whatever else lies near enough not to squash them.
Range times_in_view(std::span<const Row> rows);

/// What those rows show. With `all_parts`, also the parts of a duration that none of them has.
std::vector<LegendEntry> gantt_legend(std::span<const Row> rows, bool all_parts);

/// Draws a row with its middle at `y`. `view` is that of all the rows.
void draw_row(Drawing& drawing, const Lanes& lanes, const Axis& time, Range view, double y,
              const Row& row);

}  // namespace ingot::svg
