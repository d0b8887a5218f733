#pragma once

#include <optional>
#include <vector>

#include "methods/plant/route.hpp"

namespace ingot::shop::plant {

/// Some stops in place of `count` others, from position `first` on.
struct StopSplice {
    Index first = 0;
    Index count = 0;
    std::vector<Stop> stops;
};

/// One machine's jobs as they run, for annealing. A job may break its deadline or fit no span, at a
/// high cost, so that a search can begin with any plan.
class PlantLane {
public:
    /// What the jobs up to some position add up to.
    struct Totals {
        double end = 0;
        double resource = 0;
        /// The jobs' costs under a sum, and in any case the cost of the limits that they break.
        double cost = 0;
    };
    /// A splice that has been run up to the position `next` of the lane as it is.
    struct Trial {
        Index next = 0;
        Kind kind = 0;
        Totals so_far;
        /// The totals of the whole lane after the splice. Until `next` is the lane's size, the end
        /// and the cost are linear estimates.
        Totals whole;
    };

    /// Each unit of time by which a limit is broken costs `overrun_cost`.
    PlantLane(const Plant& plant, Index machine, std::vector<Stop> stops, double overrun_cost);

    [[nodiscard]] Index size() const { return static_cast<Index>(stops_.size()); }
    [[nodiscard]] const std::vector<Stop>& stops() const { return stops_; }
    [[nodiscard]] double end_before(Index position) const { return runs_[position].totals.end; }
    /// The end is 0 if it has no job.
    [[nodiscard]] Totals totals() const { return stops_.empty() ? Totals{} : runs_.back().totals; }
    [[nodiscard]] bool is_feasible() const { return !runs_.back().has_overrun; }
    /// The number of jobs that end before a time.
    [[nodiscard]] Index ended_by(double time) const;

    // Each of these adds to `steps` the number of jobs that it runs.
    /// Runs the new stops and one more.
    Trial try_out(const StopSplice& splice, double& steps) const;
    /// Runs the rest, so that the trial's totals are exact.
    void finish(Trial& trial, double& steps) const;
    void apply(const StopSplice& splice, double& steps);

private:
    /// The lane after some number of its jobs.
    struct Run {
        Totals totals;
        Kind kind = 0;
        bool has_overrun = false;
        /// How much this job's end moves for each unit by which the one before it does, and what
        /// each unit of its own end costs.
        double slope = 0;
        double own_rate = 0;
        /// What each unit of delay here adds to the lane's end, and to the later jobs' costs.
        double end_rate = 0;
        double cost_rate = 0;
    };

    /// Returns by how much the job breaks its limits.
    double run(const Stop& stop, Totals& totals, Kind& kind, double* start = nullptr) const;
    void conclude(Trial& trial) const;

    const Plant* plant_;
    Index machine_;
    const Changeovers::Table* changeovers_;
    double overrun_cost_;
    std::vector<Stop> stops_;
    /// One more than the stops.
    std::vector<Run> runs_;
};

}  // namespace ingot::shop::plant
