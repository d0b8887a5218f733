#include "methods/ratio_rule/ratio_model.hpp"

#include <algorithm>
#include <limits>

namespace ingot::ratio_rule {
namespace {

constexpr Index no_kind = std::numeric_limits<Index>::max();

/// A ratio at which the integrand changes: where a task's mass starts when it is compressed, or
/// where it starts when it is not.
struct Event {
    double ratio;
    Index task;
    bool compressed;
};

}  // namespace

RatioModel::RatioModel(const Instance& canonical, Rules switches, Limits& limits,
                       Confinement narrowing)
    : instance(canonical), rules(switches), confinement(std::move(narrowing)) {
    root.spent = confinement.spent;
    switch (instance.criterion) {
        case Criterion::makespan:
            break;
        case Criterion::total_completion: {
            const double rate = instance.tasks.front().rate;
            root.growth.beta = std::log1p(rate);
            const double share = rate > 0 ? root.growth.beta / rate : 1;
            first_curvature_ = (1 + rate) * share * share;
            first_slope_ = std::max(0.0, 1 - first_curvature_ * root.growth.bend(1));
            break;
        }
        case Criterion::weighted_completion:
        case Criterion::tardiness:
            unknown_criterion();
    }
    if (limits.poll()) return;
    find_kinds();
    integrate(limits);
    if (limits.poll()) return;
    Counts all;
    for (const Variable& variable : root.variables) all.push_back(variable.range);
    Tangent tangent;
    tangent.take(root, all);
    first_time = tangent.time;
}

double RatioModel::mass_of(const Task& task) const {
    switch (instance.criterion) {
        case Criterion::makespan:
            return std::log1p(task.rate);
        case Criterion::total_completion:
            return 1;
        case Criterion::weighted_completion:
        case Criterion::tardiness:
            break;
    }
    unknown_criterion();
}

void RatioModel::find_kinds() {
    root.variables.reserve(instance.size());
    kind_of_.assign(instance.size(), no_kind);
    for (Index j = 0; j < instance.size(); ++j) {
        const Task& task = instance.tasks[j];
        if (task.limit == 0) continue;
        const bool apart = confinement.partial == j || confinement.partial == j - 1;
        if (j == 0 || apart || task != instance.tasks[j - 1] || !rules.fire(Rule::symmetry)) {
            root.variables.push_back({.kind = static_cast<Index>(first_task.size()),
                                      .mass = mass_of(task),
                                      .cost = task.limit});
            first_task.push_back(j);
        }
        kind_of_[j] = root.variables.back().kind;
        root.variables.back().range += 1;
        largest_limit = std::max(largest_limit, task.limit);
        ++compressible;
    }
}

void RatioModel::integrate(Limits& limits) {
    const Growth& growth = root.growth;
    Sum constant;
    std::vector<Event> events;
    events.reserve(instance.size() + root.variables.size());
    const auto add_event = [&](Index j, bool compressed) {
        const Task& task = instance.tasks[j];
        const double at =
            sort_key(compressed ? task.least : task.base, task.rate, instance.criterion);
        if (std::isfinite(at)) {
            events.push_back({at, j, compressed});
        } else if (compressed) {
            constant += task.least;
        } else {
            root.variables[kind_of_[j]].linear = task.saving();
        }
    };
    edges.reserve(events.capacity() + 1);
    least_rise.reserve(events.capacity());
    root.area.reserve(events.capacity());
    const auto higher = [](const Event& a, const Event& b) { return a.ratio > b.ratio; };
    for (Index j = 0; j < instance.size(); ++j) add_event(j, true);
    std::ranges::sort(events, higher);
    // Unless tasks were narrowed, the canonical order has sorted the uncompressed ratios already.
    const auto sorted = std::ssize(events);
    for (auto j = first_task.rbegin(); j != first_task.rend(); ++j) add_event(*j, false);
    const auto uncompressed = std::span(events).subspan(sorted);
    if (!std::ranges::is_sorted(uncompressed, higher)) std::ranges::sort(uncompressed, higher);
    std::ranges::inplace_merge(events, events.begin() + sorted, higher);
    if (limits.poll()) return;

    Sum mass;
    Sum risen;
    std::vector<double> risen_before;
    risen_before.reserve(events.size() + 1);
    const auto reach = [&](double edge) {
        if (!edges.empty() && edges.back() == edge) return;
        if (!edges.empty()) {
            const double length = edges.back() - edge;
            const double m = mass.value();
            const double rise = growth.rise(m);
            constant += length * (first_slope_ * m + first_curvature_ * growth.bend(m));
            risen += length * first_curvature_ * rise;
            least_rise.push_back(rise);
            root.area.push_back(length * first_curvature_ * (1 + growth.beta * rise));
        }
        edges.push_back(edge);
        risen_before.push_back(risen.value());
    };
    for (const Event& event : events) {
        reach(event.ratio);
        const Index kind = kind_of_[event.task];
        if (kind == no_kind) {
            mass += mass_of(instance.tasks[event.task]);
            continue;
        }
        Variable& variable = root.variables[kind];
        (event.compressed ? variable.end : variable.begin) = static_cast<Index>(edges.size() - 1);
        if (event.compressed) mass += variable.mass;
    }
    reach(0);
    root.constant = constant.value();
    root.error = tol::sum_error + tol::error_per_mass * growth.beta * mass.value();
    for (Variable& variable : root.variables) {
        const double length = edges[variable.begin] - edges[variable.end];
        const double above = risen_before[variable.end] - risen_before[variable.begin];
        variable.linear += variable.mass * (first_slope_ * length + above);
    }
}

Efficiency RatioModel::efficiency(Index kind, bool mass_includes_job) const {
    const Variable& variable = root.variables[kind];
    if (variable.begin == variable.end) return {variable.linear / variable.cost, 0};
    const double speed = (edges[variable.begin] - edges[variable.end]) / variable.cost;
    const double sign = mass_includes_job ? -1 : 1;
    const double bend = sign * root.growth.bend(sign * variable.mass);
    const double rise = sign * root.growth.rise(sign * variable.mass);
    return {speed * (first_slope_ * variable.mass + first_curvature_ * bend),
            speed * (first_curvature_ * rise)};
}

bool RatioModel::dominates(Index first, Index second) const {
    const Task& a = instance.tasks[first_task[first]];
    const Task& b = instance.tasks[first_task[second]];
    if (a.rate != b.rate || a.gain < b.gain) return false;
    // Jobs of no mass run last, and delay no other.
    if (root.variables[first].mass == 0) {
        return a.gain > b.gain || first < second;
    }
    if (confinement.partial == first_task[first] || confinement.partial == first_task[second]) {
        return false;
    }
    if (a.limit != b.limit || a.base > b.base) return false;
    return a.base < b.base || a.gain > b.gain || first < second;
}

Counts RatioModel::even_counts(double budget) const {
    const double share = std::clamp((budget - root.spent.value()) / instance.total_limit, 0.0, 1.0);
    Counts counts;
    counts.reserve(root.variables.size());
    for (const Variable& variable : root.variables) counts.push_back(variable.range * (1 - share));
    return counts;
}

Counts RatioModel::counts_at(const Incumbent& incumbent, double budget) const {
    const TaskSet full = incumbent.full_set();
    Counts counts(first_task.size());
    for (Index j = 0; j < instance.size(); ++j) {
        if (kind_of_[j] != no_kind) counts[kind_of_[j]] += static_cast<int>(!full.has(j));
    }
    double left = budget - incumbent.resource;
    for (const Index j : incumbent.tasks) {
        if (left <= 0) break;
        counts[kind_of_[j]] -= std::min(1.0, left / instance.tasks[j].limit);
        left -= instance.tasks[j].limit;
    }
    return counts;
}

Incumbent RatioModel::incumbent_for(std::span<const double> corner, double resource,
                                    const Incumbent& similar) const {
    auto full = std::make_shared<TaskSet>(instance.size());
    for (const Index task : confinement.full) full->toggle(task);
    for (Index kind = 0; kind < corner.size(); ++kind) {
        const Index end = next_task(kind, corner[kind]);
        for (Index j = first_task[kind]; j < end; ++j) full->toggle(j);
    }
    Incumbent incumbent{similar.full, full->differences(*similar.full), resource, {}};
    if (incumbent.toggles.size() > instance.size() / 256) {
        incumbent.full = std::move(full);
        incumbent.toggles = std::vector<Index>();
    }
    return incumbent;
}

}  // namespace ingot::ratio_rule
