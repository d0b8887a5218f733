#include "ingot/front.hpp"

#include <fmt/format.h>

#include "curve/polyline.hpp"
#include "ingot/error.hpp"
#include "numeric/tolerances.hpp"
#include "solve/scope.hpp"

namespace ingot {

double Front::time_at(double budget) const {
    if (points.empty()) throw InputError("the front has no points");
    if (range && (budget < range->low || budget > range->high)) {
        throw InputError(fmt::format("the budget is {}, but this front covers only {} to {}",
                                     budget, range->low, range->high));
    }
    check_question(Question::budget(budget), {.least_resource = points.front().resource});
    return ingot::time_at(points, budget);
}

std::optional<Point> Front::knee() const {
    std::optional<Point> knee;
    if (points.empty()) return knee;
    // A vertex must be below the line by more than rounding.
    double deepest = tol::least_knee * (points.front().time - points.back().time);
    for (const Point& point : points) {
        const double depth =
            interpolate(points.front(), points.back(), point.resource) - point.time;
        if (depth > deepest) {
            deepest = depth;
            knee = point;
        }
    }
    return knee;
}

}  // namespace ingot
