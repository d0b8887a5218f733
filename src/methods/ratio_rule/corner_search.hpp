#pragma once

#include <deque>
#include <functional>

#include "methods/ratio_rule/corners.hpp"
#include "methods/ratio_rule/count_bound.hpp"
#include "methods/ratio_rule/ratio_model.hpp"
#include "search/threshold_search.hpp"

namespace ingot::ratio_rule {

/// Lists the corners that are priced below a threshold, by depth-first branch and bound. Each node
/// is a smaller relaxation, with a tangent of its own.
class CornerSearch {
public:
    /// Takes a batch of corners, and returns the work that it did and the threshold that is still
    /// worth searching to.
    using Take = std::function<std::pair<std::uint64_t, double>(const Corners&)>;

    CornerSearch(const RatioModel& model, Limits& limits) : model_(model), limits_(limits) {}

    /// Solves the root at a price, from a start near its optimum, to within `accuracy`.
    void prepare(const Counts& start, double price, double accuracy);

    /// At the prepared price, no plan is priced below this.
    double floor();

    /// Runs one pass at the prepared price.
    PassResult run(const Pass& pass, const Window& window, const Take& take);

private:
    struct Node {
        Relaxation own;
        const Relaxation* relaxation = nullptr;
        Counts counts;
        Tangent tangent;
        /// The relaxation's price at `counts`, and the tangent's least.
        double value = 0;
        double bound = 0;
        /// The ranges that the tangent leaves open.
        Counts low;
        Counts high;
        /// The children have the branching variable at most `split`, or above it.
        std::size_t variable = 0;
        double split = 0;
        int children_made = 0;
    };

    bool solve(Node& node);
    bool counts_rule_out(Node& node);
    void choose_branch(Node& node) const;
    bool confine_child(Node& node);
    bool follow_dominance(const Node& node, bool some_compressed);
    bool tighten(const Node& node, Counts& low, Counts& high) const;
    bool enter(const Node& parent, std::size_t depth);
    void record(const Relaxation& leaf);
    void flush(const Take& take);

    const RatioModel& model_;
    Limits& limits_;
    std::deque<Node> nodes_;
    Restrictor restrictor_;
    CountBound count_bound_;
    Counts low_;
    Counts high_;
    Corners corners_;
    double price_ = 0;
    double threshold_ = 0;
    double merged_below_ = 0;
    double least_resource_ = 0;
    double most_resource_ = 0;
    std::uint64_t work_ = 0;
};

}  // namespace ingot::ratio_rule
