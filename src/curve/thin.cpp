#include "curve/thin.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ingot {
namespace {

/// The slopes of the lines from an apex that pass through every gate seen so far.
struct Cone {
    Point apex;
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();

    [[nodiscard]] double slope_to(Point point) const {
        return (point.time - apex.time) / (point.resource - apex.resource);
    }
    [[nodiscard]] bool holds(Point point) const {
        const double slope = slope_to(point);
        return low <= slope && slope <= high;
    }
    [[nodiscard]] Cone through(double resource, double bottom, double top) const {
        return {apex, std::max(low, slope_to({resource, bottom})),
                std::min(high, slope_to({resource, top}))};
    }
};

}  // namespace

Polyline drop_collinear(PolylineView line, Tolerance noise, double shift) {
    Polyline kept{line.front()};
    Cone cone{line.front()};
    for (std::size_t k = 1; k + 1 < line.size(); ++k) {
        const auto [resource, time] = line[k];
        // Both sides must be steep. At the foot of a cliff, a move of the budget explains nothing.
        const double slope = std::min(std::abs(cone.slope_to(line[k])),
                                      std::abs(Cone{line[k]}.slope_to(line[k + 1])));
        const double width = noise.at(time) + slope * (shift * resource);
        cone = cone.through(resource, time - width, time + width);
        if (!cone.holds(line[k + 1])) {
            kept.push_back(line[k]);
            cone = {line[k]};
        }
    }
    if (line.size() > 1) kept.push_back(line.back());
    return kept;
}

Polyline thin(PolylineView line, Tolerance room, Side side) {
    const bool above = side == Side::above;
    const auto narrowed = [&](const Cone& cone, Point point) {
        const double width = room.at(point.time);
        return above ? cone.through(point.resource, point.time, point.time + width)
                     : cone.through(point.resource, point.time - width, point.time);
    };
    Polyline kept{line.front()};
    Cone cone{line.front()};
    for (std::size_t k = 1; k + 1 < line.size(); ++k) {
        cone = narrowed(cone, line[k]);
        const Cone next = narrowed(cone, line[k + 1]);
        if (k + 2 == line.size() ? cone.holds(line.back()) : next.low <= next.high) continue;
        // End the piece here, as near to the line as the cone allows.
        Point end = line[k];
        if (!cone.holds(end)) {
            const double slope = above ? cone.low : cone.high;
            const double time = cone.apex.time + slope * (end.resource - cone.apex.resource);
            end.time = above ? std::max(end.time, time) : std::min(end.time, time);
        }
        kept.push_back(end);
        cone = {end};
    }
    if (line.size() > 1) kept.push_back(line.back());
    return kept;
}

}  // namespace ingot
