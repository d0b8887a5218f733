#include "methods/ratio_rule/corner_search.hpp"

#include <algorithm>
#include <cassert>

namespace ingot::ratio_rule {
namespace {

constexpr std::size_t corners_per_batch = 2048;
constexpr std::size_t counts_per_batch = 1 << 20;
constexpr int root_sweeps = 50;
constexpr int node_sweeps = 3;
constexpr std::uint64_t work_between_polls = 20'000;

/// Sweeps take a share of the bound's shortfall at a time, so that small violations cost nothing.
double worth_moving(Priced state) { return 0.02 * (state.value - state.bound); }

/// Whether a corner's time, handed down through the nodes, is what the root gives for its counts.
/// That costs O(n), so larger instances are trusted.
[[maybe_unused]] bool is_its_own_time(const RatioModel& model, const Counts& counts, double time) {
    constexpr std::size_t most_checked = 30;
    if (counts.size() > most_checked) return true;
    Tangent tangent;
    tangent.take(model.root, counts);
    return std::abs(tangent.time - time) <= tol::rerun * time;
}

}  // namespace

void CornerSearch::prepare(const Counts& start, double price, double accuracy) {
    if (nodes_.empty()) nodes_.emplace_back();
    Node& root = nodes_.front();
    root.relaxation = &model_.root;
    root.counts = start;
    price_ = price;
    for (int sweep = 0;; ++sweep) {
        root.tangent.take(model_.root, root.counts);
        const Priced state = priced(model_.root, root.counts, root.tangent, price);
        root.value = state.value;
        root.bound = state.bound;
        if (state.value - state.bound <= accuracy || sweep == root_sweeps || limits_.poll()) break;
        descend(model_.root, root.counts, root.tangent, price, worth_moving(state) / 4);
    }
}

double CornerSearch::floor() {
    Node& root = nodes_.front();
    if (!count_bound_.find(model_.root, root.tangent)) return root.bound;
    const double raised = count_bound_.at_price(model_.root, root.counts, price_, std::nullopt);
    return raised > root.bound && model_.rules.fire(Rule::count_bound) ? raised : root.bound;
}

/// Whether whole counts of a cluster lift every corner of the node to the threshold.
bool CornerSearch::counts_rule_out(Node& node) {
    if (!count_bound_.find(node.own, node.tangent)) return false;
    if (node.value + count_bound_.likely_gain(node.own, node.counts) < threshold_) return false;
    const double bound = count_bound_.at_price(node.own, node.counts, price_, threshold_);
    work_ += count_bound_.take_work();
    return bound >= threshold_ && model_.rules.fire(Rule::count_bound);
}

PassResult CornerSearch::run(const Pass& pass, const Window& window, const Take& take) {
    threshold_ = pass.threshold;
    // Passes round a corner's price differently, so those near the old threshold are taken again.
    merged_below_ = pass.merged_below - 100 * (tol::same_time + pass.error) * pass.threshold;
    const double reach = model_.largest_limit + tol::window_margin * window.to();
    least_resource_ = window.from() - reach;
    most_resource_ = window.to() + reach;
    work_ = 0;
    count_bound_.take_work();

    const Node& root = nodes_.front();
    low_.assign(root.counts.size(), 0);
    high_.clear();
    for (const Variable& variable : model_.root.variables) high_.push_back(variable.range);
    if (!tighten(root, low_, high_)) return {true, model_.root.size()};
    corners_.common = low_;
    corners_.core.clear();
    for (Index kind = 0; kind < low_.size(); ++kind) {
        if (low_[kind] < high_[kind]) corners_.core.push_back(kind);
    }

    bool complete = true;
    std::uint64_t next_poll = 0;
    for (std::size_t depth = enter(root, 1) ? 1 : 0; depth > 0 && complete;) {
        Node& node = nodes_[depth];
        if (node.children_made == 2) {
            --depth;
        } else if (confine_child(node) && enter(node, depth + 1)) {
            ++depth;
        }
        if (corners_.list.size() >= corners_per_batch || corners_.rows.size() >= counts_per_batch) {
            flush(take);
        }
        if (work_ >= next_poll) {
            next_poll = work_ + work_between_polls;
            complete = work_ <= pass.work_limit && !limits_.poll();
        }
    }
    flush(take);
    return {complete && !limits_.stopped(), work_};
}

/// Makes the node at `depth` from the ranges in low_ and high_. Returns whether it has children.
bool CornerSearch::enter(const Node& parent, std::size_t depth) {
    const Relaxation& above = *parent.relaxation;
    double least = above.spent.value();
    double most = least;
    for (std::size_t j = 0; j < low_.size(); ++j) {
        const Variable& variable = above.variables[j];
        least += variable.cost * (variable.range - high_[j]);
        most += variable.cost * (variable.range - low_[j]);
    }
    const bool too_far = least * (1 - tol::wide_margin) > most_resource_ ||
                         most * (1 + tol::wide_margin) < least_resource_;
    if (too_far && model_.rules.fire(Rule::reach)) return false;

    // Each level narrows a range, but for the one that only lists a corner.
    assert(depth <= model_.compressible + 2);
    if (nodes_.size() == depth) nodes_.emplace_back();
    Node& node = nodes_[depth];
    restrictor_.apply(above, low_, high_, node.own);
    work_ += above.size() + 10;
    node.relaxation = &node.own;
    node.counts.clear();
    for (std::size_t j = 0; j < low_.size(); ++j) {
        if (low_[j] < high_[j]) {
            node.counts.push_back(std::clamp(parent.counts[j], low_[j], high_[j]) - low_[j]);
        } else {
            corners_.common[above.variables[j].kind] = above.variables[j].settled + low_[j];
        }
    }
    if (node.counts.empty()) {
        record(node.own);
        return false;
    }
    if (!solve(node)) return false;
    choose_branch(node);
    return true;
}

/// Takes a new tangent, and confines the node's variables by it. False if no corner is left.
bool CornerSearch::solve(Node& node) {
    const Relaxation& relaxation = node.own;
    for (int sweep = 0;; ++sweep) {
        node.tangent.take(relaxation, node.counts);
        work_ += relaxation.size() / 2;
        const Priced state = priced(relaxation, node.counts, node.tangent, price_);
        node.value = state.value;
        node.bound = state.bound;
        const bool good_enough = state.value - state.bound < 0.3 * (threshold_ - state.value);
        if (state.bound >= threshold_ || good_enough || sweep == node_sweeps) break;
        work_ += descend(relaxation, node.counts, node.tangent, price_, worth_moving(state)) / 4;
    }
    if (node.bound < threshold_ && counts_rule_out(node)) return false;
    node.low.assign(node.counts.size(), 0);
    node.high.clear();
    for (const Variable& variable : relaxation.variables) node.high.push_back(variable.range);
    return tighten(node, node.low, node.high);
}

/// Drops the counts at which the node's tangent reaches the threshold. False if none is left.
bool CornerSearch::tighten(const Node& node, Counts& low, Counts& high) const {
    const auto& variables = node.relaxation->variables;
    const auto reduced = [&](std::size_t j) {
        return node.tangent.gradient[j] - price_ * variables[j].cost;
    };
    double slack = threshold_ - node.bound;
    for (std::size_t j = 0; j < low.size(); ++j) {
        slack -= std::max(reduced(j) * low[j], reduced(j) * (high[j] - variables[j].range));
    }
    if (slack <= 0) return !model_.rules.fire(Rule::tangent_bound);
    for (std::size_t j = 0; j < low.size(); ++j) {
        const double step = std::abs(reduced(j));
        if (step * (high[j] - low[j]) <= slack || !model_.rules.fire(Rule::fixing)) continue;
        const double steps = step > slack ? 0 : std::floor(slack / step);
        if (reduced(j) > 0) {
            high[j] = low[j] + steps;
        } else {
            low[j] = high[j] - steps;
        }
    }
    return true;
}

void CornerSearch::choose_branch(Node& node) const {
    const auto& variables = node.own.variables;
    double best = -1;
    for (std::size_t j = 0; j < variables.size(); ++j) {
        if (node.low[j] == node.high[j]) continue;
        const Variable& variable = variables[j];
        // What moving the variable costs at once, and roughly what it costs through curvature.
        const double gradient = node.tangent.gradient[j];
        const double bending = gradient == 0 ? 0 : gradient * (gradient / (2 * node.tangent.time));
        const double score = std::abs(gradient - price_ * variable.cost) + bending;
        if (score > best) {
            best = score;
            node.variable = j;
        }
    }
    if (best < 0) {
        // Every variable is settled, so the only child is a corner.
        node.variable = variables.size();
        node.children_made = 1;
        return;
    }
    const std::size_t j = node.variable;
    node.split = std::clamp(std::floor(node.counts[j]), node.low[j], node.high[j] - 1);
    assert(node.low[j] <= node.split && node.split < node.high[j]);
    node.children_made = 0;
}

/// Writes the ranges of the node's next child to low_ and high_. False if it holds no corner.
bool CornerSearch::confine_child(Node& node) {
    const bool nearer = node.children_made++ == 0;
    low_ = node.low;
    high_ = node.high;
    const std::size_t j = node.variable;
    if (j == low_.size()) return true;
    const bool fewer = (node.counts[j] <= node.split + 0.5) == nearer;
    (fewer ? high_[j] : low_[j]) = fewer ? node.split : node.split + 1;
    return follow_dominance(node, fewer) && tighten(node, low_, high_);
}

/// If some job of the branching kind is compressed, so are all that dominate it; if some job is
/// not, neither is any that it dominates. False if that contradicts the ranges.
bool CornerSearch::follow_dominance(const Node& node, bool some_compressed) {
    const auto& variables = node.own.variables;
    const Variable& branch = variables[node.variable];
    for (std::size_t j = 0; j < variables.size(); ++j) {
        const Variable& other = variables[j];
        if (other.mass != branch.mass || j == node.variable) continue;
        const bool bound = some_compressed ? model_.dominates(other.kind, branch.kind)
                                           : model_.dominates(branch.kind, other.kind);
        if (!bound || !model_.rules.fire(Rule::dominance)) continue;
        const double all = model_.root.variables[other.kind].range;
        const double count = (some_compressed ? 0 : all) - other.settled;
        if (count < low_[j] || count > high_[j]) return false;
        low_[j] = high_[j] = count;
    }
    return true;
}

void CornerSearch::record(const Relaxation& leaf) {
    const double value = leaf.constant + price_ * leaf.spent.value();
    if (value >= threshold_ || value < merged_below_) return;
    assert(is_its_own_time(model_, corners_.common, leaf.constant));
    corners_.list.push_back({leaf.constant, leaf.spent});
    for (const Index kind : corners_.core) {
        corners_.rows.push_back(static_cast<Index>(corners_.common[kind]));
    }
}

void CornerSearch::flush(const Take& take) {
    if (!corners_.list.empty() && !limits_.stopped()) {
        const auto [work, threshold] = take(corners_);
        work_ += work;
        threshold_ = std::min(threshold_, threshold);
    }
    corners_.list.clear();
    corners_.rows.clear();
}

}  // namespace ingot::ratio_rule
