#pragma once

#include <vector>

#include "methods/sequencing/hull_edge.hpp"
#include "methods/sequencing/lagrangian_bound.hpp"
#include "search/limits.hpp"

namespace ingot::sequencing {

/// Looks for the multipliers that give a table its highest bound. It stops early at a bound that is
/// `enough`, and leaves the table as its last trial filled it.
class MultiplierSearch {
public:
    MultiplierSearch(const Instance& instance, LagrangianBound& table, const HullEdge& edge,
                     double enough, Limits& limits)
        : instance_(instance), table_(table), edge_(edge), enough_(enough), limits_(limits) {}

    /// Tries those that would be best if the plan at either end of the edge were, and mixtures of
    /// those unless they would gain less than the share `loss` of the time.
    void start(double loss);
    /// Tries these, unless there are none.
    void consider(const std::vector<double>& multipliers);
    /// Goes uphill from the best so far, with about that many evaluations.
    void climb(int evaluations);

    [[nodiscard]] double bound() const { return bound_; }
    /// Never empty after `start`.
    [[nodiscard]] const std::vector<double>& multipliers() const { return best_; }

private:
    [[nodiscard]] bool done() { return bound_ >= enough_ || limits_.poll(); }
    double evaluate(const std::vector<double>& multipliers);

    const Instance& instance_;
    LagrangianBound& table_;
    const HullEdge& edge_;
    double enough_;
    Limits& limits_;
    /// No multipliers at all give a bound of 0.
    double bound_ = 0;
    std::vector<double> best_;
};

}  // namespace ingot::sequencing
