#pragma once

#include "curve/polyline.hpp"
#include "ingot/front.hpp"
#include "report/svg/axis.hpp"

// Where fronts lie in a picture.

namespace ingot::svg {

/// The plot's place on the page, and its two scales.
struct Frame {
    Box plot;
    Axis resource;
    Axis time;

    [[nodiscard]] Spot spot(Point point) const {
        return {resource.x(plot, point.resource), time.y(plot, point.time)};
    }
};

/// Whether a line of the front drops to that vertex from the one before.
bool is_jump(PolylineView line, std::size_t vertex);

/// In a shop, the bound may begin before the first plan.
Point near_corner(const Front& front);

/// The bound may go on falling where the front has ended.
Point far_corner(const Front& front);

/// For the points between two corners.
Frame frame_between(Point first, Point last, double top, const std::optional<io::Timeline>& clock);

/// What heads its axis of time.
std::string time_title(const Frame& frame, Criterion criterion, const Labels& labels);

/// As much of a line as can be seen. It errs only to `side`, so it claims no more than is proved.
std::vector<Spot> trace(const Frame& frame, const Front& front, PolylineView line, Side side);

}  // namespace ingot::svg
