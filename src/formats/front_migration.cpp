#include <algorithm>

#include <fmt/format.h>

#include "curve/polyline.hpp"
#include "formats/front_format.hpp"
#include "methods/fixed_order/order_front.hpp"
#include "numeric/tolerances.hpp"

namespace ingot {
namespace {

// Files with no "absolute_error" come from a solver that took any difference below this share of
// the time with no resource for rounding, at every budget.
constexpr double share_of_first_time = 1e-12;

/// The time with no resource, counted from the time origin.
double first_time(const Front& front) {
    const Problem& problem = front.problem;
    if (!front.range) return front.points.front().time - time_origin(problem);
    const Instance instance =
        problem.keep_order ? normalise(problem) : canonical(normalise(problem));
    const OrderFront first(instance, identity_order(instance.size()));
    return std::ldexp(first.vertices().front().time, instance.units.time_exponent);
}

Polyline moved(PolylineView line, double time) {
    Polyline result;
    for (const Point& point : line)
        append(result, {point.resource, point.time + time}, Side::below);
    return result;
}

}  // namespace

double io::unstated_error(const Front& front) {
    if (front.points.empty() || uses_shop(front.problem)) return 0;
    const double error = share_of_first_time * std::min(tol::largest_time, first_time(front));
    const double fastest = front.points.back().time - time_origin(front.problem);
    return error > optimal_gap / 2 * fastest ? std::max(0.0, error) : 0;
}

void io::allow_for_unstated_error(Front& front) {
    const double origin = time_origin(front.problem);
    const double error = front.absolute_error = unstated_error(front);
    if (error == 0) return;

    const Polyline& stated = front.lower_bound.empty() ? front.points : front.lower_bound;
    const Polyline nothing{{stated.front().resource, 0}};
    const Polyline lower = higher_of(moved(stated, -origin - error), nothing, Side::below);
    front.proof.gap = std::max(front.proof.gap, largest_gap(moved(front.points, -origin), lower));
    if (front.proof.gap <= optimal_gap) return;
    front.proof.status = Status::bounded;
    front.lower_bound = moved(lower, origin);
    for (Point& point : front.lower_bound) point.time = std::max(point.time, origin);
    make_falling(front.lower_bound, Side::below);
}

std::vector<std::string> warnings_about(const Front& front) {
    if (front.restated) {
        return {
            "this front was saved by an earlier Ingot, and rounding could make some of its plans "
            "miss their stated times; they have been given a margin and run again, so the times "
            "here are real, but may differ from those in the file"};
    }
    if (front.absolute_error == 0) return {};
    return {
        fmt::format("this front was saved by an earlier Ingot, whose times can be off by up to "
                    "{:.3g}, so faster plans may exist; compute it again from its jobs",
                    front.absolute_error)};
}

}  // namespace ingot
