#include "ingot/front.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "curve/polyline.hpp"
#include "ingot/error.hpp"
#include "numeric/tolerances.hpp"
#include "solve/scope.hpp"
#include "solve/shop/shop_answers.hpp"
#include "solve/shop/shop_units.hpp"
#include "solve/verdicts.hpp"

namespace ingot {

double Front::time_at(double budget) const {
    if (points.empty()) throw InputError("the front has no points");
    if (range && (budget < range->low || budget > range->high)) {
        throw InputError(fmt::format("the budget is {}, but this front covers only {} to {}",
                                     budget, range->low, range->high));
    }
    if (has_amounts(*this)) {
        check_question(Question::budget(budget));
        const double reach =
            budget + ShopUnits(problem).budget_rounding(std::min(budget, points.back().resource));
        if (reach < points.front().resource) refuse_budget(*this, budget);
        // As in `solve`, a jump that the budget misses only by rounding is taken.
        const auto next = std::ranges::upper_bound(points, budget, {}, &Point::resource);
        return ingot::time_at(
            points, next != points.end() && next->resource <= reach ? next->resource : budget);
    }
    check_question(Question::budget(budget), points.front().resource);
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
