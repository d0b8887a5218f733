#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "model/changeovers.hpp"
#include "model/instance.hpp"

namespace ingot::job_sets {

using Kind = Changeovers::Kind;

/// A normalised job. With all of its resource, `limit`, it ends at `quickest_end`; with none it
/// ends `saving` later. Either both are positive, or both are zero.
struct ShopTask {
    /// Not before 0.
    double release = 0;
    /// The duration with all of the resource: at the release if there were no cap, and when cold.
    double hot = 0;
    double cold = HUGE_VAL;
    double rate = 0;
    double saving = 0;
    double limit = 0;
    double deadline = HUGE_VAL;
    /// The latest end that counts as keeping the deadline.
    double latest = HUGE_VAL;
    Kind kind = 0;
    /// Under a sum criterion, it adds `weight` for each unit by which it ends after `due`. For the
    /// completion criteria that is its release. Under the makespan the weight is 0.
    double weight = 0;
    double due = 0;

    [[nodiscard]] double cost_at(double end) const { return weight * std::max(0.0, end - due); }
    /// With all of the resource.
    [[nodiscard]] double duration(double start) const {
        return std::min(hot + rate * (start - release), cold);
    }
    [[nodiscard]] double quickest_end(double start) const { return start + duration(start); }
    /// The inverse of `quickest_end`. It is before the release if that end is too early.
    [[nodiscard]] double start_for(double end) const {
        return std::max(release + (end - release - hot) / (1 + rate), end - cold);
    }
    /// From this start on, waiting adds nothing.
    [[nodiscard]] double cold_from() const {
        return rate > 0 ? release + (cold - hot) / rate : release;
    }
    /// The ratio rule's key while it is hot, with a share of its resource.
    [[nodiscard]] double ratio_with(double share) const {
        return ratio(hot + (1 - share) * saving, rate) - release;
    }

    auto operator<=>(const ShopTask&) const = default;
};

/// A time for each pair of kinds. The last row is for the machine before its first job.
struct KindTable {
    Kind kinds = 1;
    std::vector<double> times;

    [[nodiscard]] double& at(Kind from, Kind to) { return times[std::size_t{from} * kinds + to]; }
    [[nodiscard]] double at(Kind from, Kind to) const {
        return times[std::size_t{from} * kinds + to];
    }
};

/// The room in which a front lies.
struct Extent {
    /// The sum of the limits.
    double span = 0;
    /// No plan takes longer.
    double horizon = 0;

    /// Stands for the time of a plan where there is none.
    [[nodiscard]] double never() const { return 2 * horizon + 1; }
};

/// All that the method sees: machines start at 0, minimums are given, and unit costs are 1.
/// Tasks are in the problem's order. Its extent is that of the makespan.
struct Shop : Extent {
    std::vector<ShopTask> tasks;
    /// For each task, those that must end before it, and those that it must end before.
    std::vector<std::vector<Index>> before;
    std::vector<std::vector<Index>> after;
    KindTable changeovers;
    /// The least time from the end of one kind to the start of another, whatever runs between them.
    KindTable reach;
    /// Whether leaving a job out of an order never delays the rest.
    bool triangular = true;
    bool has_changeovers = false;

    /// No more than there are tasks. With several, orders have breaks, and there is no precedence.
    Index machines = 1;
    bool has_precedence = false;
    /// If so, the second side of its frontiers is the resource plus the tasks' costs.
    bool has_weights = false;

    [[nodiscard]] Index size() const { return static_cast<Index>(tasks.size()); }
    [[nodiscard]] Kind start_kind() const { return changeovers.kinds; }

    [[nodiscard]] bool has_deadlines() const {
        return std::ranges::any_of(
            tasks, [](const ShopTask& task) { return std::isfinite(task.deadline); });
    }

    /// Whether an order runs each task once, after those that must precede it, and on no more
    /// machines than there are.
    [[nodiscard]] bool allows(std::span<const Index> order) const;

    /// Derives `after`, `has_precedence`, `has_weights` and the extent from the rest.
    void complete();

    /// For a machine that is free at `clock` after a task of that kind.
    [[nodiscard]] double end_after(double clock, Kind kind, const ShopTask& task,
                                   double share) const {
        return task.quickest_end(std::max(task.release, clock + changeovers.at(kind, task.kind))) +
               (1 - share) * task.saving;
    }

    /// The end of each position of an order in which every task gets one share of its limit. That
    /// of a break is 0.
    [[nodiscard]] std::vector<double> ends_of(std::span<const Index> order, double share) const;
};

/// Throws InputError if the problem has a feature that a shop cannot express, or a resource total
/// that is too large.
Shop shop_of(const Problem& problem);

/// Some of its tasks, in that order, with the least time that can pass between them as their
/// changeovers. Each plan of the shop, less its other tasks, keeps the limits of this one and is no
/// faster.
Shop part_of(const Shop& shop, std::span<const Index> tasks);

/// The same shop with every task given all of its resource for nothing.
Shop fully_compressed(Shop shop);

/// The same shop with no weights, as the makespan sees it.
Shop without_weights(Shop shop);

}  // namespace ingot::job_sets
