#include "methods/job_sets/band.hpp"

#include <bit>

#include "methods/job_sets/anneal.hpp"
#include "methods/job_sets/first_plans.hpp"
#include "methods/job_sets/growth.hpp"
#include "methods/job_sets/pass.hpp"

namespace ingot::job_sets {
namespace {

// A search that has been stopped still finds the frontiers of orders for this many steps.
constexpr double steps_after_stop = 3e6;

// Prices for a horizon that has fallen to this share are searched as new ones are.
constexpr double share_of_new_horizon = 0.98;
// Prices aim at a little more than the known resource, so that they do not vanish where that is 0.
constexpr double spare_share = 0.005;

// Annealing takes this many of its steps, which are short, for each task and for each step of the
// pass.
constexpr std::size_t annealing_steps_per_task = 20'000;
constexpr Index most_tasks_to_anneal = 500;
constexpr std::size_t annealing_steps_per_pass_step = 4;
// Its price is the slope over this share of the resource, to either side.
constexpr double share_for_slope = 0.02;

// A band is cut if its width costs more than this share of what is left open at its top. That
// counts as at least a share of what the prices alone leave, and later on as at most what the goal
// asks for.
constexpr double least_share_left = 0.5;
constexpr double tolerable_loss = 0.6;
constexpr double most_bands = 64;
// At a jump, a band is cut while it holds this share of a gap that is not small.
constexpr double least_gap_to_cut = 2e-3;
constexpr double share_of_jump = 0.3;

class Refinement {
public:
    Refinement(Band& band, double top, const Setting& setting)
        : band_(band),
          top_(top),
          setting_(setting),
          shop_(setting.shop),
          target_(setting.target),
          limits_(setting.limits),
          beyond_(top < shop_.horizon ? top : shop_.never()) {}

    Findings run() {
        const auto windows = time_windows(shop_, top_, setting_.rules);
        std::optional<TimePrices> prices;
        if (windows) {
            TimeGrid grid = next_grid();
            if (!limits_.has_room_for(bytes_of_placements(grid, shop_))) return {};
            prices = find_time_prices(shop_, *windows, std::move(grid), price_effort(), band_.guess,
                                      limits_);
        }
        if (!prices) {
            band_.closed_up_to = top_;
            return {.bounds = {{{0, beyond_}}}};
        }
        if (setting_.rules.off != Rule::time_prices) {
            findings_.bounds.push_back(prices->bound(prices->level - prices->error, top_, beyond_));
        }
        level_ = prices->level;
        if (!limits_.stopped()) search_sets(*windows, *prices);
        if (!band_.is_closed(top_) && !limits_.stopped()) {
            findings_.cut = cut(*prices);
            // In a large shop, the bands should cover the front first.
            if (findings_.cut == 0 || shop_.size() < most_tasks_to_anneal) improve_known_plan();
        }
        if (findings_.cut == 0) ++band_.passes;
        return std::move(findings_);
    }

private:
    [[nodiscard]] TimeGrid next_grid() const {
        const Index cells = cells_for(shop_, setting_.rules.split_eagerly ? 0 : band_.passes);
        if (!band_.guess.point.empty()) return finer_grid(band_.guess.grid, top_, cells);
        // The share of the resource with which the typical order ends near the top.
        double share = 0;
        for (double step = 0.5; step > 0.01 && shop_.span > 0; step /= 2) {
            if (shop_.ends_of(setting_.typical, share + step).back() > top_) share += step;
        }
        return grid_for(shop_.ends_of(setting_.typical, share), top_, cells);
    }

    [[nodiscard]] PriceEffort price_effort() const {
        const bool is_new = band_.guess.point.empty() ||
                            top_ < share_of_new_horizon * band_.guess.grid.nodes.back();
        PriceEffort effort = effort_after(band_.passes, is_new, setting_.rules);
        effort.enough = target_.resource_for(band_.low);
        effort.known =
            target_.resource_for(top_) + spare_share * (shop_.span > 0 ? shop_.span : shop_.size());
        effort.as_time = top_ <= target_.slowest();
        return effort;
    }

    void offer(Order order) {
        // One order takes a moment, but a search that has been stopped has no time for many large
        // ones.
        if (limits_.stopped() &&
            (findings_.orders.size() + 1) * shop_.size() > steps_after_stop / shop_.size())
            return;
        findings_.orders.push_back(frontier_of(shop_, std::move(order)));
    }

    void search_sets(std::span<const TimeWindow> windows, const TimePrices& prices) {
        const auto width = static_cast<std::size_t>(
            band_.widening * static_cast<double>(width_of(band_.passes, shop_, setting_.rules)));
        if (width <= 1) offer(list_order(shop_, prices.middles, 0, true));
        if (width == 0) return;
        const double threshold = target_.threshold(prices, band_.low, top_);
        PassResult pass =
            run_pass(shop_, windows, prices, {threshold, width}, setting_.rules, limits_);
        findings_.bounds.push_back(lower_of(prices.bound(pass.level, top_, beyond_),
                                            outline(pass.plans, shop_.never()), Side::below));
        for (Order& order : pass.orders) offer(std::move(order));
        if (pass.complete) band_.closed_up_to = top_;
        pass_steps_ = pass.steps;
        if (setting_.rules.split_eagerly || pass.steps == 0) return;
        band_.widening = widening_after(pass.steps, width, shop_);
        level_ = pass.level;
    }

    /// Anneals the best plan at the middle of the band, if a known plan lies in it.
    void improve_known_plan() {
        const FrontierView plans = setting_.plans;
        if (top_ > target_.slowest() || top_ < plans.front().fast.time * (1 - optimal_gap)) return;
        const double middle = (target_.resource_for(top_) + target_.resource_for(band_.low)) / 2;
        const double budget = std::max(middle, plans.back().slow.resource);
        Segment best = plan_within(plans, budget);
        const OrderFrontier* order = setting_.orders[best.tag].get();
        for (const OrderPtr& fresh : findings_.orders) {
            if (fresh->frontier().empty() || fresh->frontier().back().slow.resource > budget)
                continue;
            if (const Segment plan = plan_within(fresh->frontier(), budget);
                plan.slow.time < best.slow.time) {
                best = plan;
                order = fresh.get();
            }
        }
        const double low =
            std::max(order->frontier().back().slow.resource, budget - share_for_slope * shop_.span);
        const double high = budget + share_for_slope * shop_.span;
        const double fall = plan_within(order->frontier(), low).slow.time -
                            plan_within(order->frontier(), high).slow.time;
        const double price = high > low ? fall / (high - low) : 0;
        const std::size_t least_steps =
            annealing_steps_per_task *
            std::min<Index>(shop_.size(), most_tasks_to_anneal * (1 + band_.passes));
        const std::size_t steps = (setting_.rules.split_eagerly ? 0 : least_steps) +
                                  annealing_steps_per_pass_step * pass_steps_;
        offer(anneal(shop_, {order->order(), order->shares_at(best)[0]}, {price}, steps,
                     std::bit_cast<std::uint64_t>(top_) + band_.passes, limits_)
                  .order);
    }

    /// 0 if a cut would not help.
    [[nodiscard]] double cut(const TimePrices& prices) const {
        if (top_ > target_.slowest()) return 0;
        const PolylineView bound = setting_.bound;
        const double resource = target_.resource_for(top_);
        const double proved = std::max(band_.low, time_at(bound, target_.resource_for(band_.low)));
        if (proved >= top_) return 0;
        const double middle = (proved + top_) / 2;
        const double gap = target_.gap(bound, band_.low, top_);
        if (target_.resource_for(middle) <= target_.resource_for(top_ * (1 - tol::same_time))) {
            // At a jump, a lower horizon is easier to rule out, and raises the bound meanwhile.
            return band_.passes > 0 && gap > least_gap_to_cut && proved > band_.low &&
                           top_ - proved > share_of_jump * gap * top_
                       ? middle
                       : 0;
        }
        const double at_top = resource + prices.ceiling(top_);
        const double loss = target_.threshold(prices, band_.low, top_) - at_top;
        const bool is_wide = (top_ - proved) * std::min<double>(most_bands, 2 * shop_.size()) >
                             target_.slowest() - time_at(bound, shop_.span);
        const double left = std::max(at_top - level_, least_share_left * (at_top - prices.level));
        const double beyond_goal = (left + loss) * (1 - setting_.goal / gap);
        return is_wide && loss > tolerable_loss *
                                     (band_.passes > 1 ? std::min(left, beyond_goal) : left)
                   ? middle
                   : 0;
    }

    Band& band_;
    double top_;
    const Setting& setting_;
    const Shop& shop_;
    const Target& target_;
    Limits& limits_;
    /// What is proved of a plan that cannot end by the top.
    double beyond_;
    Findings findings_;
    std::size_t pass_steps_ = 0;
    double level_ = 0;
};

}  // namespace

OrderPtr frontier_of(const Shop& shop, Order order) {
    return std::make_shared<const OrderFrontier>(shop, std::move(order),
                                                 OrderFrontier::affordable_segments(shop));
}

Findings refine(Band& band, double top, const Setting& setting) {
    return Refinement(band, top, setting).run();
}

}  // namespace ingot::job_sets
