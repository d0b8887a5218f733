#include "methods/priced_sets/window.hpp"

#include "methods/job_sets/dispatch.hpp"
#include "methods/job_sets/growth.hpp"
#include "methods/job_sets/pass.hpp"
#include "methods/priced_sets/lattice.hpp"
#include "methods/priced_sets/route_front.hpp"
#include "methods/priced_sets/window_prices.hpp"

namespace ingot::priced_sets {
namespace {

using job_sets::TimePrices;

constexpr Index few_tasks = 40;
constexpr Index many_tasks = 150;
// The first threshold lies above the best value known by a share of what the prices lack of that,
// or of what it lacks of the peak.
constexpr double first_reach = 0.1;
constexpr double least_reach = 1.0 / 27;
constexpr double reach_growth = 3;
// A tree goes along each arc of its first graph about this often.
constexpr double steps_per_arc = 8;
// Routes are offered as precisely as this share of the window's gap.
constexpr double share_for_routes = 0.02;
// A window is cut if its width costs more than this share of what is left open at its best plan.
// That counts as at least a share of what the prices alone leave.
constexpr double tolerable_loss = 0.6;
constexpr double least_share_left = 0.5;
// With several machines, no pass narrows what is left, so the share is halved with each step.
constexpr int most_halvings = 3;

class Refinement {
public:
    Refinement(Window window, double gap, const Setting& setting, Findings& findings)
        : window_(std::move(window)),
          setting_(setting),
          goal_(setting.goal),
          limits_(setting.limits),
          findings_(findings),
          price_(price_for(window_.range, setting)),
          routes_{.precision = share_for_routes * gap},
          known_(setting.known),
          pricer_(setting.shop),
          shop_(Pricer(setting.shop).priced(price_, {})) {}

    std::vector<Window> run() {
        std::vector<Window> next = refine();
        findings_.pieces = known_.taken_since(setting_.known.taken());
        return next;
    }

private:
    std::vector<Window> refine() {
        const auto width = static_cast<std::size_t>(
            window_.widening *
            static_cast<double>(job_sets::width_of(window_.passes, shop_, setting_.rules)));
        const bool has_pass = width > 0 && job_sets::has_passes(shop_);
        const std::optional<TimePrices> prices =
            find_prices(window_, shop_, price_, has_pass, setting_);
        if (!prices) return {};
        const double all_time = prices->ceilings.back();
        const double by_prices = prices->level - prices->error - all_time;
        if (setting_.rules.off != Rule::time_prices)
            findings_.bounds.push_back(goal_.line_below(price_, by_prices));
        if (limits_.stopped()) return {};
        // The windows should cover the front first. A pass is slow while its window is wide or its
        // known plans are poor, since its frontiers then reach far above the best.
        if (is_large(shop_) || (has_pass && window_.passes == 0 && shop_.size() > few_tasks)) {
            offer_list_by(*prices);
            if (std::vector<Window> halves = cut(by_prices, by_prices); !halves.empty())
                return halves;
        }
        if (shop_.machines > 1 && job_sets::is_affordable(steps_per_arc * arcs_of_lattice(shop_),
                                                          window_.passes, setting_.rules))
            return tree_of(lattice_of(setting_.shop, setting_.rules));
        double level = by_prices;
        if (has_pass) {
            const double peak = setting_.wanted.peak(window_.range, price_);
            const double known =
                std::min(peak, value_at(cheapest_vertex(setting_.hull, price_), price_));
            job_sets::PassResult pass;
            // Plans far above the best slow a pass down, and are of use only if it is complete.
            for (double reach =
                     std::max(first_reach * (known - by_prices), least_reach * (peak - known));
                 ; reach *= reach_growth) {
                const bool is_last = !(known + reach < peak) || !(reach > 0);
                pass = search_sets(*prices, {(is_last ? peak : known + reach) + all_time, width,
                                             is_last && needs_graph()});
                if (pass.complete && is_last) return after_last_pass(pass);
                if (!pass.complete) break;
            }
            level = pass.level - all_time;
            if (!setting_.rules.split_eagerly && pass.steps > 0)
                window_.widening = job_sets::widening_after(pass.steps, width, shop_);
        }
        if (std::vector<Window> halves = cut(level, by_prices); !halves.empty()) return halves;
        ++window_.passes;
        return {std::move(window_)};
    }

    [[nodiscard]] bool needs_graph() const {
        return setting_.shop.span > 0 && !goal_.asks(Question::Kind::price);
    }

    job_sets::PassResult search_sets(const TimePrices& prices, job_sets::PassScope scope) {
        job_sets::PassResult pass =
            run_pass(shop_, setting_.time_windows, prices, scope, setting_.rules, limits_);
        const double best = pass.plans.empty() ? HUGE_VAL : pass.plans.back().slow.resource;
        findings_.bounds.push_back(
            goal_.line_below(price_, std::min(pass.level - prices.ceilings.back(), best)));
        if (!pass.plans.empty()) offer(pass.orders[pass.plans.back().tag]);
        return pass;
    }

    /// The better of two orders that follow the prices.
    void offer_list_by(const TimePrices& prices) {
        SolutionPtr best;
        for (const bool may_wait : {true, false}) {
            const SolutionPtr plan =
                pricer_.good(std::make_shared<const Order>(
                                 job_sets::list_order(shop_, prices.middles, 0.5, may_wait)),
                             price_, {});
            if (plan && (!best || value_at(plan->point, price_) < value_at(best->point, price_)))
                best = plan;
        }
        if (best) add_route(known_, pricer_, {best, price_}, routes_, goal_, limits_);
    }

    void offer(Order order) {
        if (!limits_.stopped())
            add_order(known_, pricer_, std::move(order), price_, routes_, goal_, limits_);
    }

    /// The pass has found every order that has a wanted plan.
    std::vector<Window> after_last_pass(const job_sets::PassResult& pass) {
        if (pass.plans.empty())
            findings_.bounds.push_back(bound_from(setting_.wanted.line(), window_.range));
        if (pass.graph.arcs.empty()) return {};
        return tree_of(paths_along(pass.graph, std::vector<bool>(pass.graph.arcs.size(), true)));
    }

    [[nodiscard]] std::vector<Window> tree_of(StateGraph graph) const {
        Branch root{.graph = std::make_shared<const StateGraph>(std::move(graph)),
                    .range = window_.range,
                    .bound = clip(setting_.bound, window_.range.low, window_.range.high),
                    .price = price_};
        for (const Polyline& bound : findings_.bounds)
            root.bound = higher_of(root.bound, bound, Side::below);
        return {{.range = window_.range, .tree = Tree{{std::move(root)}}}};
    }

    /// Empty if a cut would not help.
    [[nodiscard]] std::vector<Window> cut(double level, double by_prices) const {
        const Range range = window_.range;
        const Polyline hull = known_.hull();
        const double best = value_at(cheapest_vertex(hull, price_), price_);
        const double left = std::max(best - level, least_share_left * (best - by_prices));
        const double loss =
            Wanted(Goal{goal_.extent, goal_.purpose, goal_.noise}, known_).peak(range, price_) -
            best;
        // Between two vertices of the hull, no price does better than their own.
        const double middle =
            std::clamp(cheapest_vertex(hull, price_).resource, 0.7 * range.low + 0.3 * range.high,
                       0.3 * range.low + 0.7 * range.high);
        const double at = std::ranges::min_element(hull, {}, [&](Point point) {
                              return std::abs(point.resource - middle);
                          })->resource;
        const double margin =
            std::max(tol::wide_margin * range.high, 0.01 * (range.high - range.low));
        const double tolerable = std::ldexp(
            tolerable_loss, shop_.machines > 1 ? -std::min(window_.passes, most_halvings) : 0);
        if (goal_.purpose.question || loss <= tolerable * left || at <= range.low + margin ||
            at >= range.high - margin)
            return {};
        std::vector<Window> halves(2, window_);
        halves[0].range.high = halves[1].range.low = at;
        return halves;
    }

    Window window_;
    const Setting& setting_;
    const Goal& goal_;
    Limits& limits_;
    Findings& findings_;
    double price_;
    RouteScope routes_;
    Known known_;
    Pricer pricer_;
    /// At this price.
    Shop shop_;
};

}  // namespace

bool is_large(const Shop& shop) { return shop.size() >= many_tasks; }

double price_for(Range range, const Setting& setting) {
    const Goal& goal = setting.goal;
    if (goal.asks(Question::Kind::price)) return goal.purpose.question->value;
    const PolylineView hull = setting.hull;
    if (!goal.purpose.question && range.high - range.low > tol::wide_margin * range.high) {
        return price_between({range.low, time_at(hull, range.low)},
                             {range.high, time_at(hull, range.high)}, setting.shop);
    }
    const auto next = std::ranges::upper_bound(hull, std::max(range.high, hull.front().resource),
                                               {}, &Point::resource);
    return next == hull.end() ? 0 : price_between(*(next - 1), *next, setting.shop);
}

Segment best_known(Range range, double price, const Setting& setting) {
    const double budget =
        std::clamp(cheapest_vertex(setting.hull, price).resource, range.low, range.high);
    return plan_within(setting.known.plans(), std::max(budget, setting.hull.front().resource));
}

std::vector<Window> refine(Window window, double gap, const Setting& setting, Findings& findings) {
    return Refinement(std::move(window), gap, setting, findings).run();
}

}  // namespace ingot::priced_sets
