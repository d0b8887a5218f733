#include "methods/sequencing/hull_edge.hpp"

#include <algorithm>
#include <cmath>

#include "methods/fixed_order/order_front.hpp"

namespace ingot::sequencing {
namespace {

// A price is the hull's slope across at least this share of the budget.
constexpr double slope_width = 1e-6;
// On each side of the budget, this many orders are kept.
constexpr std::size_t kept_on_a_side = 3;
// Above this size, the hull of one order on each side is as good as any.
constexpr std::size_t most_jobs_for_several = 3000;

// The relaxation multiplies a time only so far. This share of the edge's time is added to every
// time, which also gives 0 a logarithm.
constexpr double cushion = 1.0 / 16;

/// The logarithm of a time, scaled to meet it at `near`.
double bent(double time, double near) {
    const double scale = (1 + cushion) * near;
    if (!(scale > 0)) return time;
    return near + scale * std::log1p(std::min((time - near) / scale, tol::largest_time));
}

double unbent(double time, double near) {
    const double scale = (1 + cushion) * near;
    return scale > 0 ? std::max(0.0, near + scale * std::expm1((time - near) / scale)) : time;
}

struct Vertex {
    Point point;
    std::size_t order = 0;
};

template <class Iterator>
void keep_nearest(Iterator first, Iterator last, const std::vector<IncumbentPtr>& orders,
                  std::vector<IncumbentPtr>& kept) {
    for (const std::size_t most =
             kept.size() + (orders[0]->tasks.size() > most_jobs_for_several ? 1 : kept_on_a_side);
         first != last && kept.size() < most; ++first) {
        if (std::ranges::count(kept, orders[first->order]) == 0)
            kept.push_back(orders[first->order]);
    }
}

}  // namespace

double HullEdge::value_of(const Sequence& plan) const {
    return bent(plan.time, time) + price * plan.resource;
}

double HullEdge::price_near(const Sequence& plan) const {
    if (!(time > 0)) return price;
    return std::min(price * std::min((plan.time / time + cushion) / (1 + cushion), 1 / cushion),
                    tol::largest_price);
}

HullEdge hull_edge(const Instance& instance, std::vector<IncumbentPtr>& orders, double from,
                   double to) {
    const double budget = std::max(0.0, from + (to - from) / 2);
    double best = HUGE_VAL;
    std::vector<Vertex> hull;
    for (std::size_t k = 0; k < orders.size(); ++k) {
        const OrderFront front(instance, orders[k]->tasks);
        for (const Point& point : front.vertices()) hull.push_back({point, k});
        best = std::min(best, time_at(front.vertices(), budget));
    }
    for (Vertex& vertex : hull) vertex.point.time = bent(vertex.point.time, best);
    hull = lower_hull(std::move(hull), [](const Vertex& vertex) { return vertex.point; });
    Polyline line;
    line.reserve(hull.size());
    for (const Vertex& vertex : hull) line.push_back(vertex.point);

    const auto after = std::ranges::upper_bound(line, budget, {}, &Point::resource) - line.begin();
    const Vertex left = hull[after - 1];
    const Vertex right = after == std::ssize(hull) ? left : hull[after];
    const double width = right.point.resource - left.point.resource;
    const double margin = slope_width * std::max(to, right.point.resource);
    from = std::max(0.0, from - margin);
    to = std::max(0.0, to) + margin;

    const double slope =
        to > from ? std::max(0.0, time_at(line, from) - time_at(line, to)) / (to - from) : 0;
    const double middle = time_at(line, budget);
    const Point cheapest = cheapest_vertex(line, std::min(slope, tol::largest_price));

    HullEdge edge{.time = unbent(middle, best)};
    const double rescale = best > 0 ? (edge.time / best + cushion) / (1 + cushion) : 1;
    edge.price = std::min(slope * rescale, tol::largest_price);
    edge.value = edge.time + rescale * (cheapest.time - middle) + edge.price * cheapest.resource;
    edge.left = Sequence::at_budget(instance, orders[left.order]->tasks, left.point.resource);
    edge.right = Sequence::at_budget(instance, orders[right.order]->tasks, right.point.resource);
    edge.share = width > 0 ? (budget - left.point.resource) / width : 0;

    std::vector<IncumbentPtr> kept;
    keep_nearest(hull.begin() + after, hull.end(), orders, kept);
    keep_nearest(std::make_reverse_iterator(hull.begin() + after), hull.rend(), orders, kept);
    orders = std::move(kept);
    return edge;
}

}  // namespace ingot::sequencing
