#include "solve/assemble.hpp"

#include <algorithm>
#include <limits>

#include "curve/thin.hpp"

namespace ingot {
namespace {

// A search that was cut short gives up this share of its gap for a smaller file.
constexpr double spare_of_unfinished = 0.1;
constexpr std::size_t few_points = 2000;

/// Rounding moves each resource, and each time, only to the safe side.
Polyline in_user_units(PolylineView line, const Units& units, Side side) {
    const double sign = side == Side::above ? 1 : -1;
    Polyline result;
    result.reserve(line.size());
    for (const Point& point : line) {
        Point user = units.to_user(point);
        if (sign * (point.resource - units.resource_from(user.resource)) > 0) {
            user.resource = std::nextafter(user.resource, sign * largest_time * 2);
        }
        append(result, user, side);
    }
    make_falling(result, side);
    return result;
}

}  // namespace

double Bounds::gap() const { return lower.empty() ? 0 : largest_gap(upper, lower, noise()); }

Bounds join(std::span<const Window> windows) {
    Bounds bounds{.first_time = windows.front().first_time()};
    const bool proved = std::ranges::all_of(windows, &Window::proved);
    for (const Window& window : windows) {
        for (const Point& point : window.upper().outline(Side::above)) {
            append(bounds.upper, point, Side::above);
        }
        if (proved) continue;
        for (const Point& point : window.lower()) append(bounds.lower, point, Side::below);
    }
    make_falling(bounds.upper, Side::above);
    for (Point& point : bounds.lower) point.time = std::max(0.0, point.time);
    return bounds;
}

Front finish_front(Bounds bounds, const Units& units, Finish finish) {
    const Tolerance noise = noise_for(bounds.first_time);
    const double proved = bounds.gap();
    double spare = finish.whole ? 0.98 * (finish.goal - proved) : 0;
    if (finish.whole && spare <= 0 && bounds.upper.size() + bounds.lower.size() > few_points) {
        spare = spare_of_unfinished * proved;
    }
    if (spare > 0) {
        const bool exact = bounds.lower.empty();
        Polyline upper =
            thin(bounds.upper, {std::min(0.6 * spare, finish.most_upper_room), 0}, Side::above);
        // Exactness is not given up for a front that is small anyway.
        if (!exact || (2 * upper.size() < bounds.upper.size() && bounds.upper.size() > 100)) {
            bounds.lower = thin(exact ? bounds.upper : bounds.lower, {0.4 * spare, 0}, Side::below);
            bounds.upper = std::move(upper);
        }
    }
    bounds.upper = drop_collinear(bounds.upper, {2 * noise.relative, 2 * noise.absolute});

    Front front;
    if (!bounds.lower.empty()) {
        bounds.lower = drop_collinear(bounds.lower, noise);
        make_falling(bounds.lower, Side::below);
    }
    front.proof.gap = bounds.gap();
    const bool optimal = front.proof.gap <= optimal_gap;
    front.proof.status = optimal ? Status::optimal : Status::bounded;
    front.proof.stop_reason = front.proof.gap == 0 ? StopReason::finished : StopReason::gap;
    front.points = in_user_units(bounds.upper, units, Side::above);
    if (!bounds.lower.empty() && !(optimal && finish.whole)) {
        front.lower_bound = in_user_units(bounds.lower, units, Side::below);
    }
    return front;
}

}  // namespace ingot
