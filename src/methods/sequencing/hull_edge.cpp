#include "methods/sequencing/hull_edge.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "curve/hull.hpp"
#include "methods/fixed_order/order_front.hpp"

namespace ingot::sequencing {
namespace {

// A price is the hull's slope across at least this share of the budget.
constexpr double slope_width = 1e-6;
// On each side of the budget, this many orders are kept.
constexpr std::size_t kept_on_a_side = 3;
// Above this size, the hull of one order on each side is as good as any.
constexpr std::size_t most_jobs_for_several = 3000;

constexpr double least_cushion = 1.0 / 16;
// With a larger one, the scale is taken to be straight.
constexpr double most_cushion = 100;

/// The less deterioration multiplies the plan's time, the less the relaxation can, and the
/// straighter is the scale.
double cushion_for(Sequence plan) {
    const double time = plan.time;
    for (Sequence::Slot& slot : plan.slots) slot.rate = 0;
    plan.update();
    if (!(time > plan.time)) return most_cushion;
    return std::clamp(1 / std::log(time / plan.time), least_cushion, most_cushion);
}

/// A logarithmic scale of time, which meets the plain one at `near`.
struct Scale {
    double near = 0;
    double cushion = 0;

    [[nodiscard]] bool is_straight() const { return !(near > 0) || cushion >= most_cushion; }
    [[nodiscard]] double unit() const {
        return std::min((1 + cushion) * near, tol::largest_penalty);
    }
    [[nodiscard]] double bent(double time) const {
        if (is_straight()) return time;
        return near + unit() * std::log1p(std::min((time - near) / unit(), tol::largest_time));
    }
    [[nodiscard]] double unbent(double time) const {
        return is_straight() ? time
                             : std::max(0.0, near + unit() * std::expm1((time - near) / unit()));
    }
    /// How much plain time one unit of bent time is, at a plain time.
    [[nodiscard]] double stretch(double time) const {
        return is_straight() ? 1 : 1 + (time - near) / unit();
    }
};

struct Vertex {
    Point point;
    std::size_t order = 0;
};

template <class Iterator>
void keep_nearest(Iterator first, const Iterator& last, const std::vector<IncumbentPtr>& orders,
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
    return Scale{time, cushion}.bent(plan.time) + price * plan.resource;
}

double HullEdge::price_near(const Sequence& plan) const {
    const double stretch = std::min(Scale{time, cushion}.stretch(plan.time), 1 / least_cushion);
    return std::min(price * stretch, tol::largest_price);
}

HullEdge hull_edge(const Instance& instance, std::vector<IncumbentPtr>& orders, double from,
                   double to) {
    const double budget = std::max(0.0, from + (to - from) / 2);
    Scale scale{HUGE_VAL};
    std::size_t best = 0;
    std::vector<Vertex> hull;
    for (std::size_t k = 0; k < orders.size(); ++k) {
        const OrderFront front(instance, orders[k]->tasks);
        for (const Point& point : front.vertices()) hull.push_back({point, k});
        const double time = time_at(front.vertices(), budget);
        if (time < scale.near) std::tie(scale.near, best) = std::pair(time, k);
    }
    scale.cushion = cushion_for(Sequence::at_budget(instance, orders[best]->tasks, budget));
    for (Vertex& vertex : hull) vertex.point.time = scale.bent(vertex.point.time);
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

    HullEdge edge{.time = scale.unbent(middle), .cushion = scale.cushion};
    const double rescale = scale.stretch(edge.time);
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
