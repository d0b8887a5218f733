#pragma once

#include <vector>

#include "methods/ratio_rule/knapsack.hpp"
#include "methods/ratio_rule/ratio_model.hpp"

namespace ingot::ratio_rule {

/// Good plans across a range of budgets, in O(n log n): jobs are compressed one after another, most
/// efficient first, along a path through a corner near the relaxation's optimum.
class Chain {
public:
    explicit Chain(const RatioModel& model) : model_(model) {}

    void build(const Counts& relaxed, double from, double to);

    /// A line that the chain's plans meet or beat everywhere.
    [[nodiscard]] const Polyline& line() const { return line_; }

    [[nodiscard]] Recipe recipe(const Recipe& similar) const;

    /// The resources of the chain's corners strictly inside a range.
    [[nodiscard]] std::vector<double> corners_between(double from, double to) const;

private:
    struct Run {
        Index kind;
        double jobs;
    };

    /// A corner with its tangent.
    struct End {
        Counts counts;
        Tangent tangent;
    };

    void round(const Counts& relaxed);
    [[nodiscard]] std::vector<Run> choose_runs(double resource, bool compress);
    void trace(const End& first, const End& last, const std::vector<Run>& runs);

    const RatioModel& model_;
    End anchor_;
    End other_;
    Counts start_;
    std::vector<Item> items_;
    std::vector<Run> runs_;
    Polyline line_;
};

}  // namespace ingot::ratio_rule
