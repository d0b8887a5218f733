#include "methods/ratio_rule/core_solver.hpp"

namespace ingot::ratio_rule {
namespace {

constexpr int most_cores = 4;

// The core reaches this share of the range's width, and this many variables, beyond each end of it.
constexpr double margin_share = 0.25;
constexpr double margin_variables = 32;

}  // namespace

double CoreSolver::solve(const Relaxation& whole, Counts& counts, double from, double to,
                         double accuracy, int steps, Limits& limits) {
    const double budget = from + (to - from) / 2;
    for (int round = 0;; ++round) {
        tangent.take(whole, counts);
        knapsack.load(whole, tangent);
        if (round > 0) {
            const auto [price, gap] = knapsack.best_step(whole, tangent, counts, budget, low_);
            if (gap <= 2 * accuracy * tangent.time || round == most_cores || steps == 0) {
                return price;
            }
        }
        if (limits.poll()) return 0;
        choose_core(whole, counts, from, to);
        solver_.solve(core, core_counts, budget, accuracy, steps, limits);
        for (std::size_t j = 0; j < core_counts.size(); ++j) {
            counts[core.variables[j].kind] = core_counts[j];
        }
        if (limits.poll()) return 0;
    }
}

void CoreSolver::choose_core(const Relaxation& whole, const Counts& counts, double from,
                             double to) {
    const double mean_amount = knapsack.amount() / static_cast<double>(counts.size());
    const double margin = margin_share * (to - from) + margin_variables * mean_amount;
    const auto [before, inside] = knapsack.isolate(from - margin, to + margin);
    // A variable that is not where the tangent wants it belongs to the core too.
    enum Place : std::uint8_t { left_out, taken, critical };
    std::vector<Place> places(counts.size(), left_out);
    for (const Item& item : before) places[item.variable] = taken;
    for (const Item& item : inside) places[item.variable] = critical;
    low_ = counts;
    high_ = counts;
    core_counts.clear();
    for (std::size_t j = 0; j < counts.size(); ++j) {
        const double range = whole.variables[j].range;
        if (places[j] != critical && counts[j] == range * (1 - places[j])) continue;
        low_[j] = 0;
        high_[j] = range;
        core_counts.push_back(counts[j]);
    }
    restrictor_.apply(whole, low_, high_, core);
}

}  // namespace ingot::ratio_rule
