#include "shop/sums/route_front.hpp"

#include <map>

namespace ingot::shop {
namespace {

class RouteFront {
public:
    RouteFront(const Known& known, OrderSolver& solver, const Tangent& seed, RouteScope scope,
               const ProofTerms& terms)
        : solver_(solver),
          seed_(*seed.plan),
          scope_(scope),
          terms_(terms),
          rival_(outline(known.plans(), terms.extent.never())),
          plans_{seed.plan} {
        if (std::isfinite(seed.price) && seed_.point.resource > 0) consider({}, seed);
        if (seed.price > 0 && seed_.point.resource < terms.extent.span) consider(seed, {});
    }

    /// By rising resource.
    std::vector<SolutionPtr> plans(Limits& limits) && {
        const Shop& shop = solver_.shop();
        const std::size_t segments = solver_.quick_segments();
        const std::size_t most =
            std::max(tuning::fewest_plans, tuning::segments_of_one_route / shop.size() /
                                               std::min<std::size_t>(segments, shop.size()));
        while (!open_.empty() && plans_.size() < most && !limits.poll()) {
            const auto [left, right] = open_.extract(open_.begin()).mapped();
            const double price = !left.plan ? HUGE_VAL
                                 : !right.plan
                                     ? 0
                                     : price_between(left.plan->point, right.plan->point, shop);
            const Tangent found{solver_.good(seed_.order, price, {seed_.phases}), price};
            if (!found.plan) continue;
            if (left.plan && right.plan &&
                value_at(found.plan->point, price) >=
                    value_at(left.plan->point, price) * (1 - tol::new_corner) - terms_.noise / 4)
                continue;
            plans_.push_back(found.plan);
            if (left.plan) consider(left, found);
            if (right.plan) consider(found, right);
        }
        std::ranges::stable_sort(plans_, {}, [](const SolutionPtr& plan) {
            return std::pair(plan->point.resource, plan->point.time);
        });
        return std::move(plans_);
    }

private:
    /// Notes the part between two plans, or beyond one, if their tangents leave room for a gain.
    void consider(const Tangent& left, const Tangent& right) {
        const double low = std::max(scope_.range.low, left.plan ? left.plan->point.resource : 0);
        const double high = std::min(scope_.range.high,
                                     right.plan ? right.plan->point.resource : terms_.extent.span);
        if (low > high ||
            (left.plan && right.plan && left.plan->point.resource >= right.plan->point.resource))
            return;
        Polyline lower{{low, 0}};
        Polyline upper = clip(rival_, low, high);
        for (const Tangent* side : {&left, &right}) {
            if (side->plan)
                lower = higher_of(
                    lower, terms_.line_at(side->price, value_at(side->plan->point, side->price)),
                    Side::below);
        }
        if (left.plan) {
            const Polyline chord{left.plan->point, right.plan ? right.plan->point
                                                              : Point{high, left.plan->point.time}};
            upper = lower_of(upper, clip(chord, low, high), Side::above);
        }
        const double gain = largest_gap(upper, clip(lower, low, high), terms_.scale);
        if (gain > std::max(scope_.precision, tol::same_time))
            open_.emplace(gain, std::pair(left, right));
    }

    OrderSolver& solver_;
    const Solution& seed_;
    RouteScope scope_;
    const ProofTerms& terms_;
    Polyline rival_;
    std::vector<SolutionPtr> plans_;
    std::multimap<double, std::pair<Tangent, Tangent>, std::greater<>> open_;
};

}  // namespace

void add_route(Known& known, OrderSolver& solver, const Tangent& seed, RouteScope scope,
               const ProofTerms& terms, Limits& limits) {
    if (known.plans().empty()) known.offer({seed.plan, seed.plan});
    const std::vector<SolutionPtr> plans =
        RouteFront(known, solver, seed, scope, terms).plans(limits);
    SolutionPtr last = plans.front();
    for (const SolutionPtr& plan : plans) {
        if (plan->point.time >= last->point.time) continue;
        known.offer({last, plan});
        last = plan;
    }
    if (last == plans.front()) known.offer({last, last});
}

void add_order(Known& known, OrderSolver& solver, Order order, double price, RouteScope scope,
               const ProofTerms& terms, Limits& limits) {
    const Tangent seed{solver.good(std::make_shared<const Order>(std::move(order)), price, {}),
                       price};
    if (seed.plan) add_route(known, solver, seed, scope, terms, limits);
}

}  // namespace ingot::shop
