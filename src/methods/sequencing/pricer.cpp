#include "methods/sequencing/pricer.hpp"

#include <algorithm>
#include <bit>

#include "methods/sequencing/multipliers.hpp"
#include "methods/sequencing/penalty_grid.hpp"
#include "methods/sequencing/price_sweep.hpp"

namespace ingot::sequencing {
namespace {

// Jobs times grid points: of one evaluation of the bound, and of all
// evaluations in one step.
constexpr std::size_t most_table_work = 150'000'000;
constexpr std::size_t most_bound_work = 300'000'000;
// Among few jobs, passes cost less than a fine grid does.
constexpr std::size_t points_per_pair = 4;
constexpr std::size_t fewest_points = 24;
constexpr std::size_t most_points = 40'000;

// Evaluations in a climb: fewer than the first are of no use, and the second doubles with effort.
constexpr std::size_t fewest_to_climb = 20;
constexpr std::size_t first_climb = 30;

constexpr int most_prices = 6;
// The search for an edge ends when it lowers the edge by less than this share of the window's gap.
constexpr double least_progress = 0.03;

}  // namespace

int times_within(const Instance& instance, double work, std::size_t least, std::size_t most) {
    const auto jobs = static_cast<double>(instance.size());
    return static_cast<int>(
        std::clamp(static_cast<std::size_t>(work / (jobs * jobs)), least, most));
}

std::uint64_t Pricer::seed() const {
    return std::bit_cast<std::uint64_t>(window_.middle()) + window_.steps;
}

HullEdge Pricer::edge(const Instance& part, std::vector<IncumbentPtr>& orders, double from,
                      double to, int effort) {
    LocalSearch search(part, limits_, seed(), least_progress / 10 * window_.gap());
    const int kicks =
        times_within(part, 2e4 * (1 + 3 * effort), 0, std::size_t{part.size()} / 4 * (1 + effort));
    HullEdge edge = hull_edge(part, orders, from, to);
    const auto improved = [&](const Sequence& end, double factor) {
        const double price = std::min(factor * edge.price_near(end), tol::largest_price);
        Sequence plan = Sequence::at_price(part, end.order(), price);
        search.improve_at_price(plan, price, kicks);
        return plan;
    };
    const auto keep = [&](const Sequence& plan) {
        if (limits_.poll()) return;
        orders.push_back(std::make_shared<const Incumbent>(Incumbent{.tasks = plan.order()}));
        offer_order(instance_, orders.back()->tasks, window_);
    };
    if (effort > 0) {
        // A bound that has stayed weak may have met some plan far from both ends.
        const double factor = 1.25 + 0.25 * (window_.steps % 5);
        keep(improved(edge.left, factor));
        keep(improved(edge.right, 1 / factor));
        if (!limits_.poll()) edge = hull_edge(part, orders, from, to);
    }
    for (int prices = 0; prices < most_prices && !limits_.poll(); ++prices) {
        const double negligible = least_progress * window_.gap() * edge.time;
        double least = edge.value;
        for (const Sequence* end : {&edge.left, &edge.right}) {
            const Sequence plan = improved(*end, 1);
            if (edge.value_of(plan) < edge.value * (1 - tol::new_vertex)) {
                least = std::min(least, edge.value_of(plan));
                keep(plan);
            }
            if (edge.left.time - edge.right.time <= negligible || limits_.poll()) break;
        }
        if (least == edge.value || limits_.poll()) break;
        const bool settled = edge.value - least < negligible;
        edge = hull_edge(part, orders, from, to);
        if (settled) break;
    }
    return edge;
}

HullEdge Pricer::beside(const Instance& part, const HullEdge& edge, double price) {
    Sequence plan =
        Sequence::at_price(part, (price > edge.price ? edge.left : edge.right).order(), price);
    LocalSearch(part, limits_, 1).improve_at_price(plan, price, static_cast<int>(part.size()));
    return {price, plan.time, plan.value(price), plan, plan};
}

PricedBound Pricer::bound(const Instance& part, const HullEdge& edge, Care care,
                          const std::vector<double>& earlier) {
    const std::size_t jobs = part.size();
    const std::size_t points =
        std::clamp(std::min(most_table_work / jobs, points_per_pair * jobs * jobs), fewest_points,
                   most_points);
    LagrangianBound table(part, edge.price, penalty_grid(edge.nearer(), care.loss, points),
                          limits_);
    const std::size_t cells = jobs * table.grid().size();
    MultiplierSearch search(part, table, edge, edge.value - care.slack * edge.time, limits_);
    search.start(care.loss);
    if (care.effort > 0 && most_bound_work / cells >= fewest_to_climb) {
        search.consider(earlier);
        search.climb(static_cast<int>(
            std::min(most_bound_work / cells, first_climb << std::min(care.effort, 4))));
    }
    return {edge.price, search.bound(), table.grid(), search.multipliers()};
}

void Pricer::shake() {
    LocalSearch search(instance_, limits_, seed());
    const int shakes = times_within(instance_, 2e6, 0, std::size_t{4} * instance_.size());
    for (int shake = 0; shake < shakes && !limits_.poll(); ++shake) {
        const double budget = std::lerp(window_.from(), window_.to(), (shake + 0.5) / shakes);
        Sequence plan = Sequence::at_budget(instance_, window_.incumbent_at(budget)->tasks, budget);
        search.shake_at_budget(plan);
        offer_order(instance_, plan.order(), window_);
    }
}

}  // namespace ingot::sequencing
