#pragma once

#include <vector>

#include "methods/ratio_rule/core_solver.hpp"
#include "methods/ratio_rule/ratio_model.hpp"
#include "search/limits.hpp"

namespace ingot::ratio_rule {

/// Good plans across a range of budgets, in O(n log n): jobs are compressed one after another, most
/// efficient first, along a path through a corner near the relaxation's optimum.
class Chain {
public:
    Chain(const RatioModel& model, Limits& limits) : model_(model), limits_(limits) {}

    /// Works in the solver's core. False if the search stopped first.
    bool build(const CoreSolver& solved, double from, double to);

    /// A line that the chain's plans meet or beat everywhere.
    [[nodiscard]] const Polyline& line() const { return line_; }

    /// `counts` are those that the solver left.
    [[nodiscard]] Incumbent incumbent(Counts counts, const Incumbent& similar) const;

    /// The resources of the chain's corners strictly inside a range.
    [[nodiscard]] std::vector<double> corners_between(double from, double to) const;

private:
    struct Run {
        Index variable;
        double jobs;
        /// The resource that each takes.
        double cost;
    };

    /// A corner with its tangent.
    struct End {
        Counts counts;
        Tangent tangent;
        double resource = 0;
    };

    [[nodiscard]] const Relaxation& core() const { return solved_->core; }
    void round(const Counts& relaxed);
    [[nodiscard]] double mass_moved(const End& end, double sign) const;
    [[nodiscard]] std::vector<Run> choose_runs(double resource, bool compress);
    void step_from_anchor(const std::vector<Run>& runs, double sign);
    bool trace(const End& first, const End& last, const std::vector<Run>& runs);

    const RatioModel& model_;
    Limits& limits_;
    const CoreSolver* solved_ = nullptr;
    End anchor_;
    End other_;
    Counts start_;
    double start_resource_ = 0;
    std::vector<Item> items_;
    std::vector<Run> runs_;
    Polyline line_;
};

}  // namespace ingot::ratio_rule
