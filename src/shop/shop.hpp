#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "model/changeovers.hpp"
#include "model/lanes.hpp"
#include "shop/timing.hpp"
#include "shop/tuning.hpp"

namespace ingot::shop {

using Kind = Changeovers::Kind;

/// A job as the shop's methods see it. Its resource counts from its minimum, in units of cost.
struct ShopTask {
    Timing timing;
    /// The most resource that it can use. It is 0 if resource does not shorten it.
    double limit = 0;
    double deadline = HUGE_VAL;
    /// The latest end that counts as keeping the deadline.
    double latest = HUGE_VAL;
    Kind kind = 0;
    /// Under a sum criterion, it adds `weight` for each unit by which it ends after `due`. For the
    /// completion criteria, `due` is its release. Under the makespan the weight is 0.
    double weight = 0;
    double due = 0;

    [[nodiscard]] double cost_at(double end) const { return weight * std::max(0.0, end - due); }

    /// Rounding its end moves its cost by a share of this, if no end is after the horizon.
    [[nodiscard]] double size_of_due(double horizon) const {
        return due > 0 && due < std::min(horizon, latest)
                   ? std::min(weight * due, tol::largest_cost)
                   : 0;
    }
    auto operator<=>(const ShopTask&) const = default;
};

/// What a task stands for in a shop that is unfolded from a plant: one *way* to run a job, which
/// fixes its mode, its machine, the open span that it runs in and the changeover before it.
struct Way {
    Index job = 0;
    /// An index into the problem's jobs.
    Index row = 0;
    Index span = 0;
    /// What it uses whatever its share.
    double resource = 0;
};

/// A machine as its next task finds it.
struct Machine {
    double free_from = 0;
    /// The kind that it has last run, which decides the next changeover.
    Kind last_kind = 0;

    bool operator==(const Machine&) const = default;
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

/// The ranges of resource and of time within which a front lies.
struct Extent {
    /// The sum of the limits.
    double span = 0;
    /// No plan takes longer.
    double horizon = 0;

    /// Stands for the time of a plan where there is none.
    [[nodiscard]] double never() const { return 2 * horizon + 1; }
};

/// A problem as the shop's methods see it: time counts from the start time, every job already has
/// its minimum, and unit costs are 1. Tasks are in the problem's order. Its extent is that of the
/// makespan.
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

    /// Each machine before its first task. The bounds assume that none has run anything yet. With
    /// several machines, orders have separators, and there is no precedence.
    std::vector<Machine> machines;
    bool has_precedence = false;
    /// Whether ends have costs. If so, a frontier's "resource" is the resource plus those costs.
    bool has_weights = false;
    /// By task, if the shop is unfolded from a plant. An order then has one task for each job. Only
    /// `OrderFrontier` and the code in `sums/` can work on such a shop.
    std::vector<Way> ways;
    Index jobs_of_ways = 0;

    [[nodiscard]] Index size() const { return static_cast<Index>(tasks.size()); }
    [[nodiscard]] Index jobs() const { return ways.empty() ? size() : jobs_of_ways; }
    /// A separator stays as it is.
    [[nodiscard]] Index job_of(Index task) const {
        return task < ways.size() ? ways[task].job : task;
    }
    /// What some tasks use whatever their shares.
    [[nodiscard]] double fixed_resource_of(std::span<const Index> order) const;
    [[nodiscard]] Index lanes() const { return static_cast<Index>(machines.size()); }
    [[nodiscard]] Kind start_kind() const { return changeovers.kinds; }

    /// Whether any two machines can exchange their lanes with no change in a plan's times. Every
    /// rule that tries only one of several mirror images asks this first.
    [[nodiscard]] bool has_interchangeable_machines() const {
        return std::ranges::count(machines, machines.front()) == std::ssize(machines);
    }

    [[nodiscard]] bool has_deadlines() const {
        return std::ranges::any_of(
            tasks, [](const ShopTask& task) { return std::isfinite(task.deadline); });
    }

    /// Whether an order runs each job once, after those that must precede it, and on no more
    /// machines than there are.
    [[nodiscard]] bool allows(std::span<const Index> order) const;

    /// Derives `after`, `has_precedence`, `has_weights` and the extent from the rest.
    void complete();

    /// When a machine has changed over for a task.
    [[nodiscard]] double ready_for(Machine machine, const ShopTask& task) const {
        return machine.free_from + changeovers.at(machine.last_kind, task.kind);
    }
    /// The machine after it has run a task with that share of its resource.
    [[nodiscard]] Machine run(Machine machine, const ShopTask& task, double share) const {
        return {task.timing.end(ready_for(machine, task), share), task.kind};
    }

    /// The order of a plan that runs each job once.
    [[nodiscard]] Order order_of(std::span<const Assignment> plan) const;

    /// The end of each position of an order in which every task gets one share of its limit. That
    /// of a separator is 0.
    [[nodiscard]] std::vector<double> ends_of(std::span<const Index> order, double share) const;
};

/// A job of the problem, or one mode of it, at a speed of 1.
ShopTask task_of(const Job& job, const Problem& problem, Kind kind, DeadlineSlack slack);

/// Throws InputError, naming the job, if the most resource that all rows can use passes 1e300.
void refuse_huge_resource(const Problem& problem);

/// Throws InputError if the problem has a feature that a shop cannot express, or a resource total
/// that is too large.
Shop shop_of(const Problem& problem);

/// A relaxation with only some of the tasks, in that order. Its changeovers are the least times
/// that can pass between them, so any plan of the whole shop gives a plan of this one that is no
/// slower.
Shop part_of(const Shop& shop, std::span<const Index> tasks);

/// The same shop with every task given all of its resource for nothing.
Shop fully_compressed(Shop shop);

/// The same shop with no weights, as the makespan sees it.
Shop without_weights(Shop shop);

}  // namespace ingot::shop
