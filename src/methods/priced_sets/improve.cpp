#include "methods/priced_sets/improve.hpp"

#include <bit>

#include "methods/priced_sets/budget_band.hpp"
#include "shop/annealing/anneal.hpp"
#include "shop/dispatch.hpp"
#include "shop/first_plans.hpp"
#include "shop/sums/route_front.hpp"

namespace ingot::shop::priced_sets {
namespace {

class Improver {
public:
    Improver(Range range, int passes, double gap, const SharedState& shared)
        : shared_(shared),
          range_(range),
          gap_(gap),
          price_(price_for(range, shared)),
          steps_(shared.rules.split_eagerly
                     ? 1
                     : tuning::sum_annealing_steps *
                           std::min(shared.shop.size(), tuning::most_tasks_for_sum_annealing) *
                           (1 + static_cast<std::size_t>(passes))),
          known_(shared.known),
          solver_(shared.shop),
          best_(solver_.good(known_.piece_of(best_known(range, price_, shared)).slow->order, price_,
                             {})) {}

    void anneal_at_price(std::size_t run) {
        if (!best_) return;
        Draft draft = anneal({*best_->order, best_->shares}, {price_}, run);
        const SolutionPtr plan =
            solver_.good(std::make_shared<const Order>(std::move(draft.order)), price_, {});
        const bool is_better =
            plan && value_at(plan->point, price_) < value_at(best_->point, price_);
        if (is_better) best_ = plan;
        if (is_better || std::has_single_bit(run + 1)) offer({best_, price_});
    }

    /// The band's price does not lead to the plans that lie above the hull, or far from where
    /// that price touches it.
    void anneal_at_budget(std::size_t run) {
        const Polyline hull = known_.hull();
        const double low = std::max(range_.low, hull.front().resource);
        if (shared_.terms.asks(Question::Kind::price) || low > range_.high) return;
        const Polyline known = clip(outline(known_.plans(), hull.front().time), low, range_.high);
        const auto furthest_above = [&](PolylineView line) {
            const auto gap = [&](Point point) {
                return gap_between(point.time, time_at(line, point.resource), shared_.terms.scale);
            };
            const Point point = std::ranges::max(known, {}, gap);
            return std::pair(point.resource, gap(point));
        };
        auto [budget, depth] = furthest_above(hull);
        double price = price_;
        if (depth <= tuning::least_pocket * gap_) {
            budget = furthest_above(shared_.bound).first;
            const double next = budget + tuning::share_for_slope * (range_.high - low);
            price = price_between({budget, time_at(hull, budget)}, {next, time_at(hull, next)},
                                  shared_.shop);
            if (next == budget ||
                std::abs(price - price_) <= tuning::least_change_of_price * price_)
                return;
        }
        // Runs take turns at starting from either side.
        const double from =
            run % 2 == 0 ? budget
                         : std::ranges::lower_bound(hull, std::min(budget, hull.back().resource),
                                                    {}, &Point::resource)
                               ->resource;
        const Segment start = plan_within(known_.plans(), from);
        const Piece& piece = known_.piece_of(start);
        Draft draft = anneal({*piece.slow->order, piece.shares_at(start.slow.resource)},
                             {(1 - tuning::kink) * price, budget, 2 * tuning::kink * price}, run);
        if (const SolutionPtr plan =
                solver_.plan_of(std::move(draft.order), std::move(draft.shares)))
            offer({solver_.good(plan->order, price, {plan->phases}), price});
    }

    [[nodiscard]] bool has_settled() const {
        return shared_.terms.is_settled_by(known_.plans().front().fast);
    }

    [[nodiscard]] std::vector<Piece> new_pieces() const {
        return known_.taken_since(shared_.known.taken());
    }

private:
    [[nodiscard]] Draft anneal(Draft start, AnnealingObjective objective, std::size_t run) const {
        objective.heat = tuning::heats[run % tuning::heats.size()];
        return shop::anneal(shared_.shop, std::move(start), objective, steps_,
                            std::bit_cast<std::uint64_t>(range_.high) + run, shared_.limits);
    }

    void offer(const Tangent& best) {
        if (best.plan)
            add_route(known_, solver_, best, {.precision = tuning::share_for_routes * gap_},
                      shared_.terms, shared_.limits);
    }

    const SharedState& shared_;
    Range range_;
    double gap_;
    double price_;
    std::size_t steps_;
    Known known_;
    OrderSolver solver_;
    /// At the price.
    SolutionPtr best_;
};

}  // namespace

std::vector<Order> first_orders_for_sum(const Shop& shop, std::span<const TimeWindow> windows) {
    std::vector<double> ratios;
    std::vector<double> dues;
    std::vector<double> weights;
    for (const ShopTask& task : shop.tasks) {
        ratios.push_back(ratio(task.timing.shortest() + task.timing.delay(0.5), task.weight));
        dues.push_back(task.weight > 0 ? task.due : HUGE_VAL);
        weights.push_back(task.weight);
    }
    std::vector<Order> orders{list_order(shop, ratios, 0.5, false)};
    const auto add = [&](Order order) {
        if (std::ranges::count(orders, order) == 0) orders.push_back(std::move(order));
    };
    if (is_large(shop) || needs_greedy_orders(shop)) {
        for (const double share : greedy_shares(shop)) add(greedy_order(shop, weights, share));
    }
    add(list_order(shop, dues, 0.5, false));
    for (Order& order : first_orders(shop, windows)) add(std::move(order));
    return orders;
}

StepResult improve(Range range, int passes, double gap, const SharedState& shared) {
    Improver improver(range, passes, gap, shared);
    const std::size_t runs = shared.rules.split_eagerly
                                 ? 1
                                 : std::size_t{1}
                                       << std::min(passes, tuning::most_doublings_of_runs);
    for (std::size_t run = runs - 1; run < 2 * runs - 1 && !shared.limits.poll(); ++run) {
        improver.anneal_at_price(run);
        if (improver.has_settled()) break;
        improver.anneal_at_budget(run);
    }
    return {improver.new_pieces()};
}

}  // namespace ingot::shop::priced_sets
