#include "methods/sequencing/cost_curve.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "numeric/tolerances.hpp"

namespace ingot::sequencing {
namespace {

// Cuts are made this share of the resource too late, so that rounding never opens a hole between a
// curve and the rival that cut it.
constexpr double overlap = tol::same_resource;

/// The cost at a resource; curves are short, so a scan beats a binary search.
double cost_at(PolylineView curve, double resource) {
    // Pieces narrower than the resource's last bit have no width, and the lowest end holds.
    for (std::size_t k = 1; k < curve.size(); ++k) {
        if (resource < curve[k].resource) return interpolate(curve[k - 1], curve[k], resource);
    }
    return curve.back().time;
}

/// Walks along the curve from one end, and returns the first resource at which it beats the rival.
/// Only the rival's own range counts; beyond its right end it stays flat.
template <int direction>
std::optional<double> first_win(PolylineView curve, PolylineView rival, double handicap) {
    const auto lead_at = [&](double resource) {
        return cost_at(rival, resource) + handicap - cost_at(curve, resource);
    };
    const auto next_vertex = [](PolylineView line, double resource, double otherwise) {
        for (std::size_t k = 0; k < line.size(); ++k) {
            const double vertex = line[direction > 0 ? k : line.size() - 1 - k].resource;
            if (direction * (vertex - resource) > 0) {
                return direction * (vertex - otherwise) < 0 ? vertex : otherwise;
            }
        }
        return otherwise;
    };
    const double rival_start = rival.front().resource * (1 - overlap / 16);
    double here = direction > 0 ? curve.front().resource : curve.back().resource;
    if (here < rival_start) return here;
    const bool runs_out = direction < 0 && curve.front().resource < rival_start;
    const double end =
        runs_out ? rival_start : (direction > 0 ? curve.back() : curve.front()).resource;
    double lead = lead_at(here);
    if (lead > 0) return here;
    while (here != end) {
        const double next = next_vertex(curve, here, next_vertex(rival, here, end));
        const double next_lead = lead_at(next);
        if (next_lead > 0) return here + (next - here) * (lead / (lead - next_lead));
        here = next;
        lead = next_lead;
    }
    return runs_out ? std::optional(end) : std::nullopt;
}

}  // namespace

void add_job(PolylineView curve, double cost, double least_cost, double efficiency, double limit,
             Polyline& result) {
    // The job's piece goes in where the curve becomes flatter than it. Slopes of very short pieces
    // are mostly rounding, so that place is found as the cheapest vertex at the job's efficiency.
    const auto priced = [&](Point point) { return point.time + efficiency * point.resource; };
    const auto at =
        static_cast<std::size_t>(std::ranges::min_element(curve, {}, priced) - curve.begin());
    result.clear();
    for (std::size_t k = 0; k <= at; ++k)
        result.push_back({curve[k].resource, curve[k].time + cost});
    for (std::size_t k = limit > 0 ? at : at + 1; k < curve.size(); ++k) {
        result.push_back({curve[k].resource + limit, curve[k].time + least_cost});
    }
}

CostCurve keep_below(CostCurve curve, double price, double level) {
    const auto excess = [&](Point point) { return point.time + price * point.resource - level; };
    const auto crossing = [&](Point inside, Point outside) {
        const double share = excess(inside) / (excess(inside) - excess(outside));
        const double resource = std::lerp(inside.resource, outside.resource, share);
        if (resource == outside.resource) return outside;
        const auto [left, right] =
            std::minmax(inside, outside, [](Point a, Point b) { return a.resource < b.resource; });
        return Point{resource, interpolate(left, right, resource)};
    };
    std::size_t first = 0;
    std::size_t last = curve.size();
    while (first < last && excess(curve[first]) >= 0) ++first;
    if (first == last) return {};
    while (excess(curve[last - 1]) >= 0) --last;
    if (first > 0) {
        curve[first - 1] = crossing(curve[first], curve[first - 1]);
        --first;
    }
    if (last < curve.size()) {
        curve[last] = crossing(curve[last - 1], curve[last]);
        ++last;
    }
    return curve.subspan(first, last - first);
}

CostCurve keep_between(CostCurve curve, double from, double to) {
    if (curve.empty() || curve.back().resource < from || curve.front().resource > to) return {};
    while (curve.size() > 1 && curve[1].resource <= from) curve = curve.subspan(1);
    if (curve.front().resource < from) curve[0] = {from, interpolate(curve[0], curve[1], from)};
    while (curve.size() > 1 && curve[curve.size() - 2].resource >= to) {
        curve = curve.first(curve.size() - 1);
    }
    if (curve.back().resource > to) {
        curve.back() = {to, interpolate(curve[curve.size() - 2], curve.back(), to)};
    }
    return curve;
}

std::pair<double, double> unbeaten_range(PolylineView curve, PolylineView rival, double handicap) {
    if (curve.back().resource < rival.front().resource * (1 - overlap)) return {0, HUGE_VAL};
    const std::optional<double> from = first_win<1>(curve, rival, handicap);
    if (!from) return {HUGE_VAL, HUGE_VAL};
    const double to = std::max(*from, first_win<-1>(curve, rival, handicap).value_or(*from));
    return {*from * (1 - overlap), to * (1 + overlap)};
}

}  // namespace ingot::sequencing
