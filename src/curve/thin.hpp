#pragma once

#include "curve/polyline.hpp"

namespace ingot {

/// Drops the vertices that lie on the line between their neighbours. The result is a subset of the
/// vertices. It is within `noise` of the line everywhere, or would be if its resource were moved by
/// a share `shift`.
Polyline drop_collinear(PolylineView line, Tolerance noise, double shift = 0);

/// A line of few vertices with the same ends, that stays on `side` of the given one and within
/// `room` of it. Linear time.
Polyline thin(PolylineView line, Tolerance room, Side side);

}  // namespace ingot
