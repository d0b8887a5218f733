#include "shop/sums/order_solver.hpp"

#include <cassert>
#include <utility>

#include "model/lanes.hpp"
#include "numeric/sum.hpp"
#include "shop/steps/order_frontier.hpp"

namespace ingot::shop {
namespace {

// With steep rates, the last bit of a share can decide a deadline. It is raised this often at most.
constexpr int most_nudges = 8;

}  // namespace

double price_between(Point left, Point right, const Shop& shop) {
    if (left.time <= right.time) return 0;
    return std::min((left.time - right.time) / (right.resource - left.resource),
                    tol::largest_time / std::max(1.0, shop.span));
}

const Shop& OrderSolver::priced(double price, const Holds& holds) {
    const bool counts_costs = std::isfinite(price);
    const double factor = counts_costs ? price : 1;
    for (Index j = 0; j < shop_.size(); ++j) {
        ShopTask& task = priced_.tasks[j] = holds.in_phase(shop_, j);
        task.limit *= factor;
        if (task.limit == 0) task.timing.give_all_resource();
        if (!counts_costs) task.weight = 0;
        if (!shop_.ways.empty()) priced_.ways[j].resource = factor * shop_.ways[j].resource;
    }
    priced_.span = factor * shop_.span;
    priced_.has_weights = counts_costs && shop_.has_weights;
    return priced_;
}

std::size_t OrderSolver::quick_segments() const {
    return std::max(tuning::fewest_quick_segments, tuning::segments_of_quick_plan / shop_.size());
}

OrderSolver::Best OrderSolver::best_with(std::shared_ptr<const Order> order, double price,
                                         const Holds& holds, std::size_t most_segments,
                                         const std::function<bool()>& stop) {
    steps_ += shop_.size();
    priced(price, holds);
    Kind kind = shop_.machines.front().last_kind;
    for (Index k = 0; k < holds.ends.size(); ++k) {
        ShopTask& task = priced_.tasks[(*order)[k]];
        task = holds.at(k, task, shop_.changeovers.at(std::exchange(kind, task.kind), task.kind));
    }
    std::array<std::vector<double>, 2> shares;
    shares.fill(std::vector<double>(shop_.size()));
    double value = 0;
    for (const auto lane : lanes_of(*order, shop_.size())) {
        const OrderFrontier plans(priced_, lane, most_segments, stop);
        if (plans.frontier().empty()) return {};
        value += plans.frontier().back().slow.resource;
        plans.add_cheapest_shares(shares);
        value += priced_.fixed_resource_of(lane.tasks);
    }
    Solution solution{std::move(order), std::move(shares[0])};
    for (const Index j : *solution.order) {
        if (j < shop_.size() && priced_.tasks[j].limit == 0)
            solution.shares[j] = shop_.tasks[j].limit > 0 ? 1 : 0;
    }
    for (int nudge = 0; nudge <= most_nudges; ++nudge) {
        if (run(solution, holds))
            return {std::make_shared<const Solution>(std::move(solution)), value};
        for (double& share : solution.shares) {
            if (share > 0) share = std::min(1.0, share + std::ldexp(tol::epsilon, nudge));
        }
    }
    return {nullptr, value};
}

SolutionPtr OrderSolver::plan_of(Order order, std::vector<double> shares) const {
    Solution solution{std::make_shared<const Order>(std::move(order)), std::move(shares)};
    return run(solution, {}) ? std::make_shared<const Solution>(std::move(solution)) : nullptr;
}

std::vector<double> OrderSolver::ends_of(Solution plan, const Holds& holds) const {
    std::vector<double> ends;
    run(plan, holds, &ends);
    return ends;
}

bool OrderSolver::run(Solution& solution, const Holds& holds, std::vector<double>* ends) const {
    assert(shop_.allows(*solution.order));
    assert(std::ranges::all_of(solution.shares,
                               [](double share) { return 0 <= share && share <= 1; }));
    solution.phases.resize(shop_.size());
    auto machine = shop_.machines.begin();
    auto [clock, kind] = *machine;
    Sum cost;
    for (Index k = 0; k < solution.order->size(); ++k) {
        const Index j = (*solution.order)[k];
        if (j >= shop_.size()) {
            clock = (++machine)->free_from;
            kind = machine->last_kind;
            continue;
        }
        const double changeover = shop_.changeovers.at(kind, shop_.tasks[j].kind);
        const ShopTask task = holds.at(k, holds.in_phase(shop_, j), changeover);
        const double start = std::max(task.timing.release(), clock + changeover);
        clock = task.timing.end(start, solution.shares[j]);
        if (!(clock <= task.latest)) return false;
        solution.phases[j] = start < task.timing.cold_from() ? Phase::hot : Phase::cold;
        // As with a deadline, a task that is late only by rounding is on time.
        if (clock > task.due * (1 + tol::typed_time / 2)) cost += task.cost_at(clock);
        if (ends != nullptr)
            ends->push_back(holds.ends.empty() ? clock : std::max(clock, holds.ends[k].low));
        kind = task.kind;
    }
    Sum resource(shop_.fixed_resource_of(*solution.order));
    for (Index j = 0; j < shop_.size(); ++j) resource += solution.shares[j] * shop_.tasks[j].limit;
    solution.point = {resource.value(), cost.value()};
    return true;
}

}  // namespace ingot::shop
