#include "methods/ratio_rule/chain.hpp"

#include <algorithm>

namespace ingot::ratio_rule {
namespace {

/// Equal jobs that the chain compresses one after another, with bounds on what each saves.
struct Descent {
    double jobs;
    double cost;
    double least_saving;
    double most_saving;
    /// Bounds on a job's efficiency at the start and at the end of its arc.
    double slowest;
    double fastest;
};

/// An arc is concave, so it stays under the tent made of its steepest end and its flattest start.
void append_tents(Polyline& line, Point to, const Descent& run, double saving) {
    const Point from = line.back();
    const double mean = saving / run.cost;
    const double slowest = std::min(run.slowest, mean);
    // Beyond this the tent is a step, and the product below could overflow.
    const double fastest = std::clamp(run.fastest, mean, std::max(mean, tol::largest_time));
    if (fastest - slowest > tol::same_ratio * fastest) {
        const double rest = run.cost * (mean - slowest) / (fastest - slowest);
        const double height = to.time + fastest * rest;
        const double first = std::min(to.resource, from.resource + (run.cost - rest));
        append(line, {first, height + (run.jobs - 1) * saving}, Side::above);
        if (run.jobs > 1) append(line, {to.resource - rest, height}, Side::above);
    }
    append(line, to, Side::above);
}

}  // namespace

bool Chain::build(const CoreSolver& solved, double from, double to) {
    solved_ = &solved;
    round(solved.core_counts);
    anchor_.tangent.take(core(), anchor_.counts);
    line_.clear();

    runs_ = choose_runs(anchor_.resource - from, false);
    std::ranges::reverse(runs_);
    step_from_anchor(runs_, -1);
    start_ = other_.counts;
    start_resource_ = other_.resource;
    if (!trace(other_, anchor_, runs_)) return false;

    const std::vector<Run> onwards = choose_runs(to - anchor_.resource, true);
    step_from_anchor(onwards, 1);
    if (!trace(anchor_, other_, onwards)) return false;
    runs_.insert(runs_.end(), onwards.begin(), onwards.end());
    return true;
}

void Chain::step_from_anchor(const std::vector<Run>& runs, double sign) {
    other_.counts = anchor_.counts;
    for (const Run& run : runs) other_.counts[run.variable] -= sign * run.jobs;
    other_.resource = core().resource(other_.counts);
    other_.tangent.take(core(), other_.counts);
}

/// Carries each rounding error over to the next kind, whose ratios are similar.
void Chain::round(const Counts& relaxed) {
    anchor_.counts = relaxed;
    double carried = 0;
    for (std::size_t j = 0; j < relaxed.size(); ++j) {
        const Variable& variable = core().variables[j];
        double& count = anchor_.counts[j];
        const auto whole = static_cast<double>(static_cast<Index>(count));
        if (count == whole) continue;
        const double wanted = count - whole + (variable.mass > 0 ? carried / variable.mass : 0);
        const double rounded = whole + (wanted > 0.5 ? 1 : 0);
        carried += variable.mass * (count - rounded);
        count = rounded;
    }
    anchor_.resource = core().resource(anchor_.counts);
}

/// The best jobs to compress, or to release, until `resource` has changed hands.
std::vector<Chain::Run> Chain::choose_runs(double resource, bool compress) {
    items_.clear();
    const auto open = [&](Index j) {
        return compress ? anchor_.counts[j] : core().variables[j].range - anchor_.counts[j];
    };
    for (Index j = 0; j < core().variables.size(); ++j) {
        const Variable& variable = core().variables[j];
        const double jobs = open(j);
        if (jobs == 0 || resource <= 0) continue;
        const double efficiency = anchor_.tangent.gradient[j] / variable.cost;
        items_.push_back({compress ? efficiency : -efficiency, jobs * variable.cost, j});
    }
    if (items_.empty()) return {};
    // The margin keeps rounding from leaving the window's edge uncovered.
    resource += tol::same_resource * (anchor_.resource + resource);
    const auto [critical, before] = partition_items(items_, resource);
    sort_items(std::span(items_).first(critical));
    std::vector<Run> runs;
    runs.reserve(critical + 1);
    for (const Item& item : std::span(items_).first(critical + 1)) {
        runs.push_back({item.variable, open(item.variable), core().variables[item.variable].cost});
    }
    Run& last = runs.back();
    const double needed = (resource - before) / last.cost;
    last.jobs = std::min(last.jobs, std::floor(needed) + 1);
    return runs;
}

/// The most by which any segment's mass at a corner is above (1) or below (-1) that at the solver's
/// counts.
double Chain::mass_moved(const End& end, double sign) const {
    double mass = 0;
    for (std::size_t j = 0; j < end.counts.size(); ++j) {
        const double change = sign * (end.counts[j] - solved_->core_counts[j]);
        mass += core().variables[j].mass * std::max(0.0, change);
    }
    return mass;
}

/// A job saves less the more the others are compressed. So between two nested corners its saving
/// is at least its gradient at the last and at most its gradient at the first, which bounds the
/// time from both ends.
bool Chain::trace(const End& first, const End& last, const std::vector<Run>& runs) {
    if (limits_.poll()) return false;
    // Runs come in no order of memory. Gathering their numbers in the order of the kinds, which is
    // that of the segments too, saves most of the cache misses.
    std::vector<std::pair<Index, Index>> by_kind;
    by_kind.reserve(runs.size());
    for (const Run& run : runs) by_kind.emplace_back(run.variable, by_kind.size());
    std::ranges::sort(by_kind);
    const Growth& growth = core().growth;
    const double less = growth.rise(-mass_moved(last, -1));
    const double more = growth.rise(mass_moved(first, 1));
    std::vector<Descent> descents(runs.size());
    for (const auto& [j, position] : by_kind) {
        const Variable& variable = model_.root.variables[core().variables[j].kind];
        const auto rise = [&](Index segment, double change) {
            if (variable.begin == variable.end) return 0.0;
            const double solved = model_.total_rise(segment, solved_->tangent.rise[segment]);
            // Taking most of the mass away cancels, and the rise must not come out too large.
            const double error = change < 0 ? tol::step_error * solved : 0;
            return std::max(0.0, growth.joined(solved, change) - error);
        };
        descents[position] = {
            runs[position].jobs,
            variable.cost,
            last.tangent.gradient[j],
            first.tangent.gradient[j] + variable.mass * first.tangent.gradient_error,
            model_.efficiency(variable.kind, false).at(rise(variable.begin, less)),
            model_.efficiency(variable.kind, true).at(rise(variable.end - 1, more))};
    }
    if (limits_.poll()) return false;

    const Point start{first.resource, first.tangent.time};
    // Both lines add up savings from their own end, so that each is exact where it starts.
    std::vector<double> before_last(descents.size() + 1, last.tangent.time);
    Sum back(last.tangent.time);
    for (std::size_t k = descents.size(); k-- > 0;) {
        before_last[k] = (back += descents[k].jobs * descents[k].most_saving).value();
    }
    Sum saved;
    Sum resource(start.resource);
    Polyline from_first{start};
    Polyline from_last{{start.resource, before_last.front()}};
    from_first.reserve(2 * runs.size() + 1);
    from_last.reserve(2 * runs.size() + 1);
    for (std::size_t k = 0; k < descents.size(); ++k) {
        const Descent& descent = descents[k];
        resource += descent.jobs * descent.cost;
        saved += descent.jobs * descent.least_saving;
        append_tents(from_first, {resource.value(), core().time_after(start.time, saved.value())},
                     descent, descent.least_saving);
        append_tents(from_last, {resource.value(), before_last[k + 1]}, descent,
                     descent.most_saving);
    }
    for (const Point& point : lower_of(from_first, from_last, Side::above))
        append(line_, point, Side::above);
    return true;
}

Incumbent Chain::incumbent(Counts counts, const Incumbent& similar) const {
    for (std::size_t j = 0; j < start_.size(); ++j) counts[core().variables[j].kind] = start_[j];
    Incumbent incumbent = model_.incumbent_for(counts, start_resource_, similar);
    for (const auto& [j, jobs, cost] : runs_) {
        const Index kind = core().variables[j].kind;
        for (const double end = counts[kind] - jobs; counts[kind] > end; --counts[kind]) {
            incumbent.tasks.push_back(model_.next_task(kind, counts[kind]));
        }
    }
    return incumbent;
}

std::vector<double> Chain::corners_between(double from, double to) const {
    std::vector<double> corners;
    Sum resource(start_resource_);
    for (const auto& [j, jobs, cost] : runs_) {
        for (auto left = static_cast<Index>(jobs); left > 0; --left) {
            resource += cost;
            if (resource.value() > from && resource.value() < to) {
                corners.push_back(resource.value());
            }
        }
    }
    return corners;
}

}  // namespace ingot::ratio_rule
