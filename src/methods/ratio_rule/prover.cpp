#include "methods/ratio_rule/prover.hpp"

#include <algorithm>

namespace ingot::ratio_rule {
namespace {

// The exact front has about n^2 / 6 pieces. With more jobs than this, arcs are thinned to the gap
// at hand, so that memory is spent only on precision that has been proved.
constexpr std::size_t most_jobs_unthinned = 4000;

constexpr int relaxation_steps = 60;

}  // namespace

/// Corners near the front differ in price by about 1 / n^2 of the time.
double Prover::accuracy(double goal) const {
    return std::max(goal / 8, 0.02 / (model_.jobs() * model_.jobs()));
}

std::uint64_t Prover::costly(const Window& window) const {
    if (model_.rules.split_eagerly && window.gap() > 3e-3) return 1;
    return 10'000 + 100 * model_.root.size();
}

std::optional<double> Prover::bound(Window& window, Counts& counts, double goal) {
    const double price = solver_.solve(model_.root, counts, window.from(), window.to(),
                                       accuracy(goal), relaxation_steps, limits_);
    if (limits_.stopped()) return std::nullopt;
    window.raise_lower(solver_.knapsack.bound(solver_.tangent, counts, window.from(), window.to()));
    return price;
}

bool Prover::is_clustered() const { return CountBound().find(model_.root, solver_.tangent); }

ThresholdSearch Prover::start(const Window& window, const Counts& counts, double price,
                              double goal) {
    if (CountBound cluster; cluster.find(model_.root, solver_.tangent)) {
        price = cluster.slope(model_.root, counts, price);
    }
    search_.prepare(counts, price, accuracy(goal) * solver_.tangent.time);
    const double floor = search_.floor();
    return {window,
            price,
            floor,
            std::min(0.25, 8 / model_.jobs()),
            model_.root.error,
            std::max<std::uint64_t>(200, 2 * costly(window))};
}

void Prover::resume(const ThresholdSearch& thresholds, const Counts& counts) {
    search_.prepare(counts, thresholds.price(), 0.02 * (thresholds.reached() - thresholds.floor()));
}

void Prover::advance(Window& window, ThresholdSearch& thresholds, double goal) {
    const bool thinned = model_.compressible > most_jobs_unthinned &&
                         model_.jobs_across(window.from(), window.to()) > 0.01 &&
                         window.gap() > tol::negligible_gap;
    const double slack = thinned ? std::max(goal / 8, window.gap() / 1024) : 0;
    thresholds.advance(window, goal, slack, limits_, [&](const Pass& pass) {
        const PassResult result = search_.run(pass, window, [&](const Corners& corners) {
            const std::uint64_t work = walker_.merge(corners, pass, window);
            return std::pair(work, window.upper().peak(pass.price) * (1 + pass.error));
        });
        model_.rules.count_work(result.work);
        return result;
    });
}

}  // namespace ingot::ratio_rule
