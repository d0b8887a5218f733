#pragma once

#include <optional>
#include <span>
#include <vector>

#include "ingot/point.hpp"

namespace ingot {

/// Points with rising resource, joined by straight lines and flat beyond both ends.
using Polyline = std::vector<Point>;
using PolylineView = std::span<const Point>;

/// Which side of the true front a line must stay on.
enum class Side { above, below };

/// How much a time may be off.
struct Tolerance {
    double relative = 0;
    double absolute = 0;

    [[nodiscard]] double at(double time) const { return relative * time + absolute; }
};

/// The time at `resource` on the line through two points; exact at both of them.
inline double interpolate(Point left, Point right, double resource) {
    if (resource <= left.resource) return left.time;
    const double share = (right.resource - resource) / (right.resource - left.resource);
    return right.time + (left.time - right.time) * share;
}

/// At two points with one resource, the second holds.
double time_at(PolylineView line, double resource);

/// The least resource at which a falling line is at most `time`; its last resource if there is
/// none.
double resource_at(PolylineView line, double time);

/// The vertex with the least time + price * resource; the first of several.
Point cheapest_vertex(PolylineView line, double price);

/// The part between two resources, with a vertex at each.
Polyline clip(PolylineView line, double from, double to);

/// The pointwise maximum and minimum of two lines.
Polyline higher_of(PolylineView a, PolylineView b, Side side);
Polyline lower_of(PolylineView a, PolylineView b, Side side);

/// The least range outside which `lower` is nowhere below `upper` by more than rounding.
std::optional<std::pair<double, double>> range_below(PolylineView lower, PolylineView upper);

/// (upper - lower) / upper for two times, between 0 and 1. It divides by `least_scale` if that is
/// more.
double gap_between(double upper, double lower, double least_scale = 0);

/// The largest gap between two lines. `lower` is read at a resource that is smaller by the share
/// `tol::gap_shift`, so a difference that the rounding of a budget explains counts as none.
double largest_gap(PolylineView upper, PolylineView lower, double least_scale = 0);

/// The line on which time + price * resource is `level`, lowered by the share `error` of that, and
/// nowhere below 0.
Polyline priced_line(double price, double level, double error, double from, double to);

/// Continues a line flat, if it ends before `to`.
void extend_flat(Polyline& line, double to);

/// Appends a point. A drop at one resource becomes a cliff one last bit wide. Of two other times at
/// one resource, the one on `side` is kept.
void append(Polyline& line, Point point, Side side);

/// Appends to a lower bound. The front falls, so the point also lifts all that is below it.
void append_to_bound(Polyline& bound, Point point);

/// Makes times fall, by moving them only towards `side`, and drops a flat tail. Above, they fall
/// strictly.
void make_falling(Polyline& line, Side side);

}  // namespace ingot
