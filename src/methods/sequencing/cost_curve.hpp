#pragma once

#include <span>

#include "curve/polyline.hpp"

// A cost curve is a convex falling polyline, possibly of one point, that exists only between its
// ends. Cutting one shortens it in place; an empty span is a curve with nothing left.

namespace ingot::sequencing {

using CostCurve = std::span<Point>;

/// Writes the curve of the same jobs and one more, which costs `cost` less `efficiency` for each
/// unit of resource up to `limit`, and `least_cost` at the limit.
void add_job(PolylineView curve, double cost, double least_cost, double efficiency, double limit,
             Polyline& result);

/// Keeps the part where cost + price * resource is below `level`.
CostCurve keep_below(CostCurve curve, double price, double level);

/// Keeps the part between two resources.
CostCurve keep_between(CostCurve curve, double from, double to);

/// The least range of resource outside which `rival`, plus `handicap`, costs no more than the
/// curve. It lies beyond the curve if that is so everywhere.
std::pair<double, double> unbeaten_range(PolylineView curve, PolylineView rival, double handicap);

}  // namespace ingot::sequencing
