#include "methods/ratio_rule/budget_solver.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace ingot::ratio_rule {
namespace {

// Among more variables than this, one pair hardly matters.
constexpr std::size_t most_for_exchange = 20'000;

double dot(const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

void BudgetSolver::solve(const Relaxation& relaxation, Counts& counts, double budget,
                         double accuracy, int steps, Limits& limits) {
    if (steps > 0) tangent_.take(relaxation, counts);
    for (int step = 0; step < steps; ++step) {
        knapsack_.load(relaxation, tangent_);
        const double gap = knapsack_.best_step(relaxation, tangent_, counts, budget, towards_).gap;
        if (gap <= accuracy * tangent_.time || limits.poll()) return;

        Move move = line_search(relaxation, towards_);
        if (counts.size() <= most_for_exchange) {
            find_exchange(relaxation, counts);
            if (const Move other = line_search(relaxation, exchange_); other.gain > move.gain) {
                move = other;
                towards_.swap(exchange_);
            }
        }
        // The step assumes a parabola, which steep rates can outgrow.
        start_ = counts;
        const double before = tangent_.time;
        for (int tries = 0; tries < 8; ++tries, move.length /= 3) {
            for (std::size_t j = 0; j < counts.size(); ++j) {
                counts[j] = std::clamp(start_[j] + move.length * towards_[j], 0.0,
                                       relaxation.variables[j].range);
            }
            tangent_.take(relaxation, counts);
            if (tangent_.time <= before * (1 + tol::same_time)) break;
        }
    }
}

BudgetSolver::Move BudgetSolver::line_search(const Relaxation& relaxation,
                                             const Counts& direction) {
    const double fall = -dot(tangent_.gradient, direction);
    if (!(fall > 0)) return {};
    const double curvature = tangent_.curvature(relaxation, direction);
    const double length = curvature > fall ? fall / curvature : 1;
    return {length, length * (fall - length * curvature / 2)};
}

void BudgetSolver::find_exchange(const Relaxation& relaxation, const Counts& counts) {
    const auto& variables = relaxation.variables;
    std::size_t taker = 0;
    std::size_t giver = 0;
    double best = -1;
    double worst = std::numeric_limits<double>::infinity();
    for (std::size_t j = 0; j < counts.size(); ++j) {
        const double efficiency = tangent_.gradient[j] / variables[j].cost;
        if (counts[j] > tol::spent_count && efficiency > best)
            std::tie(best, taker) = std::pair(efficiency, j);
        if (counts[j] < variables[j].range - tol::spent_count && efficiency < worst) {
            std::tie(worst, giver) = std::pair(efficiency, j);
        }
    }
    exchange_.assign(counts.size(), 0);
    if (best <= worst) return;
    const double amount =
        std::min(variables[taker].cost * counts[taker],
                 variables[giver].cost * (variables[giver].range - counts[giver]));
    exchange_[taker] = -amount / variables[taker].cost;
    exchange_[giver] = amount / variables[giver].cost;
}

}  // namespace ingot::ratio_rule
