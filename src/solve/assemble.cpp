#include "solve/assemble.hpp"

#include <algorithm>
#include <array>

#include "curve/thin.hpp"
#include "numeric/tidy.hpp"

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
            user.resource = std::nextafter(user.resource, sign * tol::largest_time * 2);
        }
        append(result, user, side);
    }
    if (units.time_origin != 0) {
        const double last_bit = tol::epsilon * std::abs(units.time_origin);
        result = drop_collinear(result, {0, last_bit});
        // Parting two times that round alike can put one of them in line.
        make_falling(result, side);
        result = drop_collinear(result, {0, last_bit / 2});
    }
    if (side == Side::above && result.size() <= few_points) {
        for (std::size_t k = 0; k < result.size(); ++k) {
            result[k].time = tidied(result[k].time);
            const double resource = tidied(result[k].resource);
            const bool in_order = k > 0 && resource > result[k - 1].resource &&
                                  (k + 1 == result.size() || resource < result[k + 1].resource);
            if (in_order) result[k].resource = resource;
        }
    }
    make_falling(result, side);
    return result;
}

void add_piece(Bounds& bounds, Envelope::Piece piece, const Incumbent* incumbent) {
    auto& [left, right, tag] = piece;
    if (!bounds.upper.empty()) {
        const double reached = bounds.upper.back().time;
        // The plan before a sliver that rounding left is as good as the sliver's own.
        const bool sliver = right.resource - left.resource <= tol::same_resource * right.resource &&
                            right.time >= reached * (1 - tol::same_time);
        if (sliver || right.time >= reached) {
            bounds.intervals.back().to = right.resource;
            return;
        }
        if (left.time > reached) left = {resource_at(std::array{left, right}, reached), reached};
        if (left.resource > bounds.upper.back().resource * (1 + 2 * tol::same_resource)) {
            bounds.upper.push_back({left.resource, reached});
        }
    }
    double from = left.resource;
    if (bounds.upper.empty() ||
        bounds.upper.back().time - left.time > tol::same_time / 4 * left.time) {
        append(bounds.upper, left, Side::above);
    } else {
        // A steep plan is worse than the last one a few bits before they cross, so it starts late.
        from = std::min(right.resource, from * (1 + tol::late_start));
    }
    // A flat piece adds no vertex of its own, or the front would end where the last window does.
    if (right.time < left.time) append(bounds.upper, right, Side::above);
    if (bounds.intervals.empty() || bounds.intervals.back().incumbent != incumbent) {
        if (!bounds.intervals.empty()) bounds.intervals.back().to = from;
        bounds.intervals.push_back({from, right.resource, incumbent});
    }
    bounds.intervals.back().to = right.resource;
}

}  // namespace

double Bounds::gap() const {
    const double gap = lower.empty() ? 0 : largest_gap(upper, lower);
    return gap > tol::zero_gap ? gap : 0;
}

Bounds join(std::span<const Window> windows) {
    Bounds bounds;
    const bool proved = std::ranges::all_of(windows, &Window::proved);
    for (const Window& window : windows) {
        for (const Envelope::Piece& piece : window.upper().pieces()) {
            add_piece(bounds, piece, window.incumbent(piece.tag).get());
        }
        if (proved) continue;
        for (const Point& point : window.lower()) append_to_bound(bounds.lower, point);
    }
    for (Point& point : bounds.lower) point.time = std::max(0.0, point.time);
    return bounds;
}

Front finish_front(Bounds bounds, const Units& units, Finish finish) {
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
    bounds.upper = drop_collinear(bounds.upper, {2 * tol::same_time, 0}, tol::collinear_shift);

    Front front;
    if (!bounds.lower.empty()) {
        bounds.lower = drop_collinear(bounds.lower, {tol::same_time, 0}, tol::collinear_shift);
        make_falling(bounds.lower, Side::below);
    }
    front.proof.gap = bounds.gap();
    const bool optimal = front.proof.gap <= optimal_gap;
    front.proof.status = optimal ? Status::optimal : Status::bounded;
    front.points = in_user_units(bounds.upper, units, Side::above);
    if (!bounds.lower.empty() && !(optimal && finish.whole)) {
        front.lower_bound = in_user_units(bounds.lower, units, Side::below);
    }
    return front;
}

}  // namespace ingot
