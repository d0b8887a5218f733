#include "methods/ratio_rule/chain.hpp"

#include <algorithm>

namespace ingot::ratio_rule {
namespace {

/// Equal jobs in a row, each of which lowers a bound on the corners' times by `saving`.
struct Descent {
    double jobs;
    double cost;
    double saving;
    /// Bounds on a job's efficiency at the start and at the end of its arc.
    double slowest;
    double fastest;
};

/// An arc is concave, so it stays under the tent made of its steepest end and its flattest start.
void append_tents(Polyline& line, Point from, Point to, const Descent& run) {
    const double mean = run.saving / run.cost;
    const double slowest = std::min(run.slowest, mean);
    const double fastest = std::max(run.fastest, mean);
    if (fastest - slowest > 1e-14 * fastest) {
        const double rest = run.cost * (mean - slowest) / (fastest - slowest);
        const double height = to.time + fastest * rest;
        const double first = std::min(to.resource, from.resource + (run.cost - rest));
        append(line, {first, height + (run.jobs - 1) * run.saving}, Side::above);
        if (run.jobs > 1) append(line, {to.resource - rest, height}, Side::above);
    }
    append(line, to, Side::above);
}

}  // namespace

void Chain::build(const Counts& relaxed, double from, double to) {
    const Relaxation& root = model_.root;
    round(relaxed);
    anchor_.tangent.take(root, anchor_.counts);
    const double middle = root.resource(anchor_.counts);
    line_.clear();

    runs_ = choose_runs(middle - from, false);
    std::ranges::reverse(runs_);
    other_.counts = anchor_.counts;
    for (const Run& run : runs_) other_.counts[run.kind] += run.jobs;
    start_ = other_.counts;
    other_.tangent.take(root, other_.counts);
    trace(other_, anchor_, runs_);

    const std::vector<Run> onwards = choose_runs(to - middle, true);
    other_.counts = anchor_.counts;
    for (const Run& run : onwards) other_.counts[run.kind] -= run.jobs;
    other_.tangent.take(root, other_.counts);
    trace(anchor_, other_, onwards);
    runs_.insert(runs_.end(), onwards.begin(), onwards.end());
    if (line_.back().resource < to) line_.push_back({to, line_.back().time});
}

/// Carries each rounding error over to the next kind, whose ratios are similar.
void Chain::round(const Counts& relaxed) {
    anchor_.counts = relaxed;
    double carried = 0;
    for (const Variable& variable : model_.root.variables) {
        double& count = anchor_.counts[variable.kind];
        const auto whole = static_cast<double>(static_cast<Index>(count));
        if (count == whole) continue;
        const double wanted = count - whole + (variable.mass > 0 ? carried / variable.mass : 0);
        const double rounded = whole + (wanted > 0.5 ? 1 : 0);
        carried += variable.mass * (count - rounded);
        count = rounded;
    }
}

/// The best jobs to compress, or to release, until `resource` has changed hands.
std::vector<Chain::Run> Chain::choose_runs(double resource, bool compress) {
    items_.clear();
    const auto open = [&](Index kind) {
        const double count = anchor_.counts[kind];
        return compress ? count : model_.root.variables[kind].range - count;
    };
    for (const Variable& variable : model_.root.variables) {
        const double jobs = open(variable.kind);
        if (jobs == 0 || resource <= 0) continue;
        const double efficiency = anchor_.tangent.gradient[variable.kind] / variable.cost;
        items_.push_back(
            {compress ? efficiency : -efficiency, jobs * variable.cost, variable.kind});
    }
    if (items_.empty()) return {};
    // The margin keeps rounding from leaving the window's edge uncovered.
    resource += 1e-15 * model_.instance.total_limit;
    const auto [critical, before] = partition_items(items_, resource);
    sort_items(std::span(items_).first(critical));
    std::vector<Run> runs;
    runs.reserve(critical + 1);
    for (const Item& item : std::span(items_).first(critical + 1)) {
        runs.push_back({item.variable, open(item.variable)});
    }
    Run& last = runs.back();
    const double needed = (resource - before) / model_.root.variables[last.kind].cost;
    last.jobs = std::min(last.jobs, std::floor(needed) + 1);
    return runs;
}

/// A job saves less the more the others are compressed. So between two nested corners its saving
/// is at least its gradient at the last and at most its gradient at the first, which bounds the
/// time from both ends.
void Chain::trace(const End& first, const End& last, const std::vector<Run>& runs) {
    const Relaxation& root = model_.root;
    const Point start{root.resource(first.counts), first.tangent.time};
    Sum back(last.tangent.time);
    for (const Run& run : runs) back += run.jobs * first.tangent.gradient[run.kind];
    Sum forward(start.time);
    Sum resource(start.resource);
    Polyline from_first{start};
    Polyline from_last{{start.resource, back.value()}};
    for (const auto& [kind, jobs] : runs) {
        const Variable& variable = root.variables[kind];
        Descent descent{jobs, variable.cost, 0, variable.linear / variable.cost, 0};
        descent.fastest = descent.slowest;
        if (variable.begin < variable.end) {
            const Index top = variable.begin;
            const Index bottom = variable.end - 1;
            descent.slowest =
                model_.efficiency(kind, false).at(model_.total_rise(top, last.tangent.rise[top]));
            descent.fastest = model_.efficiency(kind, true)
                                  .at(model_.total_rise(bottom, first.tangent.rise[bottom]));
        }
        resource += jobs * variable.cost;
        const auto extend = [&](Polyline& line, Sum& time, const End& end) {
            descent.saving = end.tangent.gradient[kind];
            time += -jobs * descent.saving;
            append_tents(line, line.back(), {resource.value(), std::max(0.0, time.value())},
                         descent);
        };
        extend(from_first, forward, last);
        extend(from_last, back, first);
    }
    for (const Point& point : lower_of(from_first, from_last, Side::above))
        append(line_, point, Side::above);
}

Recipe Chain::recipe(const Recipe& similar) const {
    Recipe recipe = model_.recipe_for(start_, similar);
    Counts counts = start_;
    for (const auto& [kind, jobs] : runs_) {
        for (const double end = counts[kind] - jobs; counts[kind] > end; --counts[kind]) {
            recipe.tasks.push_back(model_.next_task(kind, counts[kind]));
        }
    }
    return recipe;
}

std::vector<double> Chain::corners_between(double from, double to) const {
    std::vector<double> corners;
    Sum resource(model_.root.resource(start_));
    for (const auto& [kind, jobs] : runs_) {
        for (auto left = static_cast<Index>(jobs); left > 0; --left) {
            resource += model_.root.variables[kind].cost;
            if (resource.value() > from && resource.value() < to) {
                corners.push_back(resource.value());
            }
        }
    }
    return corners;
}

}  // namespace ingot::ratio_rule
