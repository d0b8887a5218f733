#include "methods/plant/plant_lane.hpp"

#include <algorithm>

namespace ingot::shop::plant {
namespace {

// Times and rates are capped, so that a plan whose waits grow without end still has a finite cost.
constexpr double latest_end = 1e100;

}  // namespace

PlantLane::PlantLane(const Plant& plant, Index machine, std::vector<Stop> stops,
                     double overrun_cost)
    : plant_(&plant),
      machine_(machine),
      changeovers_(&plant.changeovers.on(machine)),
      overrun_cost_(overrun_cost) {
    const Machine first = plant.first_state(machine);
    runs_.push_back({{first.free_from}, first.last_kind});
    double steps = 0;
    apply({.stops = std::move(stops)}, steps);
}

Index PlantLane::ended_by(double time) const {
    const auto end_of = [](const Run& own) { return own.totals.end; };
    const auto jobs = std::span(runs_).subspan(1);
    return static_cast<Index>(std::ranges::lower_bound(jobs, time, {}, end_of) - jobs.begin());
}

inline double PlantLane::run(const Stop& stop, Totals& totals, Kind& kind, double* start) const {
    const auto& [task, resource, job] = plant_->modes[stop.row];
    const Plant::Run own = plant_->run(machine_, totals.end + changeovers_->time(kind, task.kind),
                                       stop.row, stop.share);
    totals.end = std::min(own.end, latest_end);
    totals.resource += resource + stop.share * task.limit + changeovers_->resource(kind, task.kind);
    kind = task.kind;
    if (start != nullptr) *start = own.start;
    double overrun = std::max(0.0, totals.end - task.latest);
    if (!own.span) overrun += plant_->mean_duration + std::min(own.end - own.start, latest_end);
    totals.cost += task.cost_at(totals.end) + overrun_cost_ * overrun;
    return overrun;
}

inline void PlantLane::conclude(Trial& trial) const {
    const Run& here = runs_[trial.next];
    const Totals& last = runs_.back().totals;
    const double delay = trial.so_far.end - here.totals.end;
    trial.whole = {
        trial.next == size() ? trial.so_far.end : last.end + here.end_rate * delay,
        trial.so_far.resource + (last.resource - here.totals.resource),
        trial.so_far.cost + std::max(0.0, last.cost - here.totals.cost + here.cost_rate * delay)};
}

PlantLane::Trial PlantLane::try_out(const StopSplice& splice, double& steps) const {
    steps += static_cast<double>(splice.stops.size() + 1);
    Trial trial{splice.first + splice.count, runs_[splice.first].kind, runs_[splice.first].totals};
    if (splice.stops.empty() && splice.count == size()) return trial;
    for (const Stop& stop : splice.stops) run(stop, trial.so_far, trial.kind);
    // The changeover of the next job may differ too.
    if (trial.next < size()) run(stops_[trial.next++], trial.so_far, trial.kind);
    conclude(trial);
    // With time to spare, a job may fit before a downtime, which no slope foresees.
    if (trial.so_far.end < end_before(trial.next) &&
        !plant_->machines.calendar(machine_).is_always_open())
        finish(trial, steps);
    return trial;
}

void PlantLane::finish(Trial& trial, double& steps) const {
    if (trial.next == size()) return;
    const Index first = trial.next;
    while (trial.next < size() && trial.so_far.end != end_before(trial.next))
        run(stops_[trial.next++], trial.so_far, trial.kind);
    steps += trial.next - first;
    conclude(trial);
    trial.next = size();
}

void PlantLane::apply(const StopSplice& splice, double& steps) {
    const auto first = stops_.begin() + splice.first;
    stops_.insert(stops_.erase(first, first + splice.count), splice.stops.begin(),
                  splice.stops.end());
    runs_.resize(stops_.size() + 1);
    const double speed = plant_->machines.speed(machine_);
    for (Index k = splice.first; k < size(); ++k) {
        const ShopTask& task = plant_->modes[stops_[k].row].task;
        Run& own = runs_[k + 1] = runs_[k];
        const double ready = own.totals.end + changeovers_->time(own.kind, task.kind);
        double start = 0;
        const bool is_over = run(stops_[k], own.totals, own.kind, &start) > 0;
        own.has_overrun = own.has_overrun || is_over;
        own.slope = start > ready ? 0 : 1 + (task.timing.slope(ready) - 1) / speed;
        own.own_rate =
            (own.totals.end > task.due ? task.weight : 0) + (is_over ? overrun_cost_ : 0);
    }
    runs_.back().end_rate = 1;
    runs_.back().cost_rate = 0;
    for (Index k = size(); k > 0; --k) {
        const Run& later = runs_[k];
        runs_[k - 1].end_rate = std::min(latest_end, later.slope * later.end_rate);
        runs_[k - 1].cost_rate =
            std::min(latest_end, later.slope * (later.cost_rate + later.own_rate));
    }
    steps += 1.25 * size() - splice.first;
}

}  // namespace ingot::shop::plant
