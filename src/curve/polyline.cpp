#include "curve/polyline.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "numeric/tolerances.hpp"

namespace ingot {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// The time at a resource that lies at or before vertex `next`, and after the vertex before it.
double time_before(PolylineView line, std::size_t next, double resource) {
    if (next == 0) return line.front().time;
    if (next == line.size()) return line.back().time;
    return interpolate(line[next - 1], line[next], resource);
}

/// Calls visit(resource, time on a, time on b) at every vertex of either line.
template <class Visit>
void walk_both(PolylineView a, PolylineView b, Visit visit) {
    std::size_t i = 0;
    std::size_t j = 0;
    while (i < a.size() || j < b.size()) {
        const double next_a = i < a.size() ? a[i].resource : infinity;
        const double next_b = j < b.size() ? b[j].resource : infinity;
        const double resource = std::min(next_a, next_b);
        visit(resource, time_before(a, i, resource), time_before(b, j, resource),
              next_a == resource, next_b == resource);
        i += next_a == resource ? 1 : 0;
        j += next_b == resource ? 1 : 0;
    }
}

/// The higher of two lines for sign 1, the lower for -1.
Polyline extreme_of(PolylineView a, PolylineView b, double sign, Side side) {
    Polyline result;
    Point last_a;
    Point last_b;
    walk_both(a, b, [&](double resource, double on_a, double on_b, bool at_a, bool at_b) {
        const double lead = sign * (on_a - on_b);
        const double last_lead = sign * (last_a.time - last_b.time);
        if ((lead > 0 && last_lead < 0) || (lead < 0 && last_lead > 0)) {
            const double share = last_lead / (last_lead - lead);
            const double crossing =
                std::min(resource, last_a.resource + share * (resource - last_a.resource));
            const double first = interpolate(last_a, {resource, on_a}, crossing);
            const double second = interpolate(last_b, {resource, on_b}, crossing);
            // On a cliff, the last bit of the crossing changes the time. That must not spread along
            // the flatter line.
            const bool on_cliff = std::abs(first - second) > tol::same_time * std::abs(first);
            const bool takes_first =
                on_cliff ? std::abs(last_a.time - on_a) < std::abs(last_b.time - on_b)
                         : (side == Side::above) == (first > second);
            append(result, {crossing, takes_first ? first : second}, side);
        }
        if (result.empty() || (lead >= 0 && at_a) || (lead <= 0 && at_b)) {
            append(result, {resource, lead >= 0 ? on_a : on_b}, side);
        }
        last_a = {resource, on_a};
        last_b = {resource, on_b};
    });
    return result;
}

/// Raises the part of a falling line that is below `time`.
void lift(Polyline& line, double time) {
    const double end = line.back().resource;
    Point low = line.back();
    for (; !line.empty() && line.back().time < time; line.pop_back()) low = line.back();
    const double from =
        line.empty() ? low.resource : resource_at(std::array{line.back(), low}, time);
    append(line, {from, time}, Side::below);
    append(line, {end, time}, Side::below);
}

}  // namespace

double time_at(PolylineView line, double resource) {
    const auto next = std::ranges::upper_bound(line, resource, {}, &Point::resource);
    return time_before(line, static_cast<std::size_t>(next - line.begin()), resource);
}

double resource_at(PolylineView line, double time) {
    const auto next = std::ranges::lower_bound(line, time, std::greater{}, &Point::time);
    if (next == line.begin()) return line.front().resource;
    if (next == line.end()) return line.back().resource;
    if (next->time == time) return next->resource;
    const Point left = *(next - 1);
    const double share = (left.time - time) / (left.time - next->time);
    return std::min(next->resource, left.resource + share * (next->resource - left.resource));
}

Point cheapest_vertex(PolylineView line, double price) {
    const double origin = line.front().resource;
    return *std::ranges::min_element(
        line, {}, [&](Point point) { return point.time + price * (point.resource - origin); });
}

Polyline clip(PolylineView line, double from, double to) {
    const auto first = std::ranges::upper_bound(line, from, {}, &Point::resource);
    const auto last = std::ranges::lower_bound(line, to, {}, &Point::resource);
    Polyline part{{from, time_at(line, from)}};
    if (first < last) part.insert(part.end(), first, last);
    if (to > from) part.push_back({to, time_at(line, to)});
    return part;
}

Polyline higher_of(PolylineView a, PolylineView b, Side side) { return extreme_of(a, b, 1, side); }

Polyline lower_of(PolylineView a, PolylineView b, Side side) { return extreme_of(a, b, -1, side); }

std::optional<std::pair<double, double>> range_below(PolylineView lower, PolylineView upper) {
    std::optional<std::pair<double, double>> range;
    double last = std::min(lower.front().resource, upper.front().resource);
    bool was_below = false;
    walk_both(lower, upper, [&](double resource, double low, double high, bool, bool) {
        const bool below = high - low > tol::same_time * high;
        if (below || was_below) range = {range ? range->first : last, resource};
        was_below = below;
        last = resource;
    });
    return range;
}

double gap_between(double upper, double lower, double least_scale) {
    if (upper <= std::max(lower, 0.0)) return 0;
    const double gap = (upper - lower) / std::max(upper, least_scale);
    // Near 1, the last bit of a gap is a large share of the bound that it stands for.
    return gap > 0.5 ? std::min(1.0, gap + tol::step_error) : gap;
}

double largest_gap(PolylineView upper, PolylineView lower, double least_scale) {
    Polyline shifted;
    shifted.reserve(lower.size());
    for (const auto& [resource, time] : lower) {
        append(shifted, {resource * (1 + tol::gap_shift), time}, Side::below);
    }
    // Between vertices the ratio of two linear functions is monotone.
    double gap = 0;
    walk_both(upper, shifted, [&](double, double high, double low, bool, bool) {
        gap = std::max(gap, gap_between(high, low, least_scale));
    });
    return gap;
}

Polyline priced_line(double price, double level, double error, double from, double to) {
    level -= error * std::abs(level);
    const Point first{from, std::max(0.0, level - price * from)};
    if (level >= price * to) return {first, {to, level - price * to}};
    // A vertex far below 0 would spoil every time that is interpolated from it.
    Polyline line{first};
    if (first.time > 0) append(line, {std::min(to, level / price), 0}, Side::below);
    extend_flat(line, to);
    return line;
}

void extend_flat(Polyline& line, double to) {
    if (line.back().resource < to) line.push_back({to, line.back().time});
}

void append(Polyline& line, Point point, Side side) {
    if (line.empty() || point.resource > line.back().resource) {
        line.push_back(point);
    } else if (line.back().time - point.time > tol::least_cliff * std::abs(point.time)) {
        line.push_back({std::nextafter(line.back().resource, infinity), point.time});
    } else if ((side == Side::above) == (point.time > line.back().time)) {
        line.back().time = point.time;
    }
}

void append_to_bound(Polyline& bound, Point point) {
    if (!bound.empty() && point.time > bound.back().time) lift(bound, point.time);
    append(bound, point, Side::below);
}

void make_falling(Polyline& line, Side side) {
    if (side == Side::below) {
        for (std::size_t k = 1; k < line.size(); ++k) {
            line[k].time = std::min(line[k].time, line[k - 1].time);
        }
    }
    // More resource never hurts, so a flat or rising tail is met by the plan at its start.
    while (line.size() > 1 && line[line.size() - 2].time <= line.back().time) line.pop_back();
    if (side == Side::above) {
        for (std::size_t k = line.size() - 1; k > 0; --k) {
            if (line[k - 1].time <= line[k].time) {
                line[k - 1].time = std::nextafter(line[k].time, infinity);
            }
        }
    }
}

}  // namespace ingot
