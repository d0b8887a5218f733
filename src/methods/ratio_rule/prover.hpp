#pragma once

#include <optional>

#include "methods/ratio_rule/arc_walker.hpp"
#include "methods/ratio_rule/core_solver.hpp"
#include "methods/ratio_rule/corner_search.hpp"

namespace ingot::ratio_rule {

/// Proves a narrow window for one model: corners and arcs at a rising threshold.
class Prover {
public:
    /// A pass that costs more than this is worth avoiding by a cut or a split.
    [[nodiscard]] std::uint64_t costly(const Window& window) const;

    Prover(const RatioModel& model, CoreSolver& solver, Limits& limits)
        : model_(model),
          solver_(solver),
          limits_(limits),
          search_(model, limits),
          walker_(model, limits) {}

    /// Solves the relaxation at the window's middle, from counts that use that budget, and bounds
    /// the window by its tangent. Returns the price; empty if the search stopped.
    std::optional<double> bound(Window& window, Counts& counts, double goal);

    /// After `bound` or a bracket: whether the jobs are one cluster, and nearly equal.
    /// The front then bends at each corner, while the relaxation is smooth.
    [[nodiscard]] bool is_clustered() const;

    /// A threshold search at that price, or at one that suits a cluster better.
    ThresholdSearch start(const Window& window, const Counts& counts, double price, double goal);

    /// Gets ready to go on with a threshold search, from counts near the relaxation's optimum.
    void resume(const ThresholdSearch& thresholds, const Counts& counts);

    /// Gives the threshold one turn of passes.
    void advance(Window& window, ThresholdSearch& thresholds, double goal);

private:
    [[nodiscard]] double accuracy(double goal) const;

    const RatioModel& model_;
    CoreSolver& solver_;
    Limits& limits_;
    CornerSearch search_;
    ArcWalker walker_;
};

}  // namespace ingot::ratio_rule
