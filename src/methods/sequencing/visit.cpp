#include "methods/sequencing/visit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "methods/sequencing/suffix_search.hpp"

namespace ingot::sequencing {
namespace {

// The exact search also prunes at the case's price times and over this factor.
constexpr double side_factor = 1.15;

// The work of a turn of the exact search. It is four times as much for each degree of effort.
constexpr std::uint64_t work_per_turn = 1'000'000;
constexpr int most_effort = 12;
constexpr int effort_for_ties = 3;

// With no effort, a bound may stay this share of the time below its edge.
constexpr double first_slack = 2e-3;
// The grid's loss is this part of the slack, within these limits.
constexpr double loss_per_slack = 0.4;
constexpr double least_loss = 1e-6;
constexpr double most_loss = 5e-3;

// The exact search is tried on a gap that is this small, whatever it reached before. And each
// split raises what is expected of it by the factor, so that splitting ends.
constexpr double least_reach = 1e-5;
constexpr double reach_per_split = 1.03;

// Tests have this many splits made before any pass.
constexpr int eager_splits = 4;

bool is_exact(const Instance& instance) { return instance.size() <= SuffixSearch::most_jobs; }

}  // namespace

Visit::Visit(Scene scene, Case part, Opening opening)
    : scene_(scene),
      part_(std::move(part)),
      opening_(scene.rules.fire(Rule::case_range)
                   ? opening
                   : Opening{scene.window.from(), scene.window.to(), opening.gap}),
      confined_(scene.instance, part_.ranges, opening_.to),
      pricer_(scene.instance, scene.window, scene.limits) {}

void Visit::bound_wide(double budget) {
    budget = std::clamp(budget, opening_.from, opening_.to);
    if (bound(budget, budget, true) == Outcome::closed) return;
    const bool is_weak = !is_exact(scene_.instance) && weakness_ > 2 * shortfall_.total();
    part_.effort = is_weak ? std::min(part_.effort + 1, 2) : 0;
    scene_.history.cases.put(std::move(part_));
}

std::optional<double> Visit::narrow() {
    Outcome outcome = bound(opening_.from, opening_.to, false);
    if (outcome == Outcome::open && is_exact(scene_.instance) &&
        (!can_split() || is_within_reach())) {
        outcome = prove();
    }
    if (outcome == Outcome::closed) return {};
    if (outcome == Outcome::open) {
        if (can_split()) return split();
        part_.effort = std::min(part_.effort + 1, most_effort);
    }
    scene_.history.cases.put(std::move(part_));
    return {};
}

Shortfall Visit::shortfall() const {
    return shortfall_of(scene_.instance, confined_, edge_, part_.orders,
                        scene_.window.upper().part(opening_.from, opening_.to));
}

/// Takes the price from the hull's slope between two budgets.
Visit::Outcome Visit::bound(double from, double to, bool wide) {
    const Window& window = scene_.window;
    const IncumbentPtr best = window.incumbent_at(std::midpoint(from, to));
    if (std::ranges::count(part_.orders, best) == 0) part_.orders.push_back(best);
    edge_ = pricer_.edge(confined_.instance, part_.orders, from - confined_.given,
                         to - confined_.given, part_.effort);
    if (scene_.limits.poll()) return Outcome::waiting;

    // A bound need not be much tighter than the goal, or than what only a split can remove.
    shortfall_ = wide ? rough_shortfall_of(confined_, edge_, window.upper()) : shortfall();
    const double coarse =
        wide ? std::max(opening_.gap / 16, 0.8 * scene_.goal)
             : std::min(opening_.gap / 4, std::ldexp(first_slack, -2 * part_.effort));
    const double slack = std::max({0.9 * scene_.goal - shortfall_.total(), scene_.goal / 3,
                                   (shortfall_.total() + shortfall_.spread_loss) / 5, coarse});
    care_ = {.loss = std::clamp(loss_per_slack * slack, least_loss, most_loss),
             .slack = slack,
             .effort = part_.effort + (wide || scene_.instance.size() <= tiny ? 0 : 1)};
    bound_ = pricer_.bound(confined_.instance, edge_, care_, part_.multipliers);
    part_.multipliers = bound_.multipliers;
    weakness_ =
        shortfall_.worst.time > 0 ? (edge_.value - bound_.value) / shortfall_.worst.time : 1;
    part_.raise(priced_line(edge_.price, bound_.value + edge_.price * confined_.given,
                            2 * tol::sum_error, window.from(), window.to()),
                window);

    const std::optional<Opening> left = opening_of(part_, window.upper().outline(Side::above));
    if (!left) return Outcome::closed;
    if (wide || left->gap <= scene_.goal || scene_.limits.stopped()) return Outcome::waiting;
    if (left->from < opening_.to && left->to > opening_.from &&
        scene_.rules.fire(Rule::case_range)) {
        opening_ = {std::max(opening_.from, left->from), std::min(opening_.to, left->to),
                    left->gap};
        shortfall_ = shortfall();
    }
    return Outcome::open;
}

/// The part of the weakness that cutting a job's range removes.
double Visit::spread_loss() const {
    return std::max(0.0, std::min(weakness_, shortfall_.spread_loss));
}

bool Visit::can_split() const {
    if (scene_.rules.split_eagerly && scene_.history.splits < eager_splits)
        return shortfall_.total() > tol::wide_margin;
    const double worth = is_exact(scene_.instance) ? 1.5 : 1;
    return (shortfall_.total() + spread_loss()) * (1 + part_.effort) >
           worth * std::max(weakness_ - spread_loss(), least_loss);
}

bool Visit::is_within_reach() const {
    if (scene_.rules.split_eagerly) return scene_.history.splits >= eager_splits;
    return shortfall_.total() + weakness_ <= 2 * scene_.history.reach;
}

std::vector<RestBound> Visit::rest_bounds() {
    std::vector<PricedBound> bounds{bound_};
    if (scene_.instance.size() > small && edge_.price > 0) {
        const Care care{care_.loss, 2 * care_.slack, part_.effort};
        for (const double factor : {side_factor, 1 / side_factor}) {
            const HullEdge side = pricer_.beside(confined_.instance, edge_, factor * edge_.price);
            bounds.push_back(pricer_.bound(confined_.instance, side, care, part_.multipliers));
        }
    }
    std::vector<RestBound> tables;
    for (PricedBound& each : bounds) {
        LagrangianBound table(confined_.instance, each.price, std::move(each.grid), scene_.limits);
        tables.push_back(table.for_rests(each.multipliers, scene_.rules.fire(Rule::debts)));
    }
    return tables;
}

Visit::Outcome Visit::prove() {
    const std::vector<RestBound> tables = rest_bounds();
    if (scene_.limits.stopped()) return Outcome::waiting;
    Window open = scene_.window.part(opening_.from, opening_.to);
    if (open.proved()) return Outcome::closed;

    const double floor = bound_.value + edge_.price * confined_.given;
    const std::uint64_t turn = work_per_turn << (2 * part_.effort);
    const double first_share = scene_.instance.size() <= small ? 1 : 0.3;
    ThresholdSearch thresholds(open, edge_.price, floor, first_share, 2 * tol::sum_error, turn);
    SuffixSearch search(scene_.instance, confined_, scene_.limits, scene_.rules);
    thresholds.advance(open, scene_.goal, 0, scene_.limits, [&](const Pass& pass) {
        const PassResult result = search.run(pass, tables, open);
        scene_.rules.count_work(result.work);
        return result;
    });
    scene_.window.absorb(open);

    double& reach = scene_.history.reach;
    const double reached =
        shortfall_.worst.time > 0 ? (thresholds.reached() - floor) / shortfall_.worst.time : 0;
    if (open.proved()) {
        // The work of a pass grows about as the fourth power of its reach.
        const double spare = static_cast<double>(turn) / static_cast<double>(1 + thresholds.work());
        reach = std::max(reach, reached * std::clamp(std::sqrt(std::sqrt(spare)), 1.0, 3.0));
        return Outcome::closed;
    }
    // If even a pass at the bound itself is too long, so many plans tie that a split would only
    // repeat it. Longer turns come first.
    const Pass lowest{.price = edge_.price, .threshold = floor, .work_limit = turn};
    if (thresholds.reached() == floor && part_.effort < effort_for_ties &&
        !search.run(lowest, tables, open).complete) {
        ++part_.effort;
        return Outcome::waiting;
    }
    reach = std::max({reached, (shortfall_.total() + weakness_) / 16, least_reach});
    part_.raise(open.lower(), scene_.window);
    open.settle();
    return open.gap() <= scene_.goal ? Outcome::waiting : Outcome::open;
}

std::optional<double> Visit::split() {
    History& history = scene_.history;
    history.reach *= reach_per_split;
    ++history.splits;
    part_.effort = std::min(part_.effort, 1);
    if (shortfall_.above_hull + spread_loss() >= shortfall_.sag && scene_.rules.fire(Rule::cases)) {
        history.cases.put_halves(scene_.instance, std::move(part_), shortfall_.task,
                                 shortfall_.amount, scene_.window);
        return {};
    }
    history.cases.put(std::move(part_));
    return std::midpoint(opening_.from, opening_.to);
}

}  // namespace ingot::sequencing
