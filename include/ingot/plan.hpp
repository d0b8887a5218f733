#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ingot/problem.hpp"
#include "ingot/proof.hpp"

namespace ingot {

/// A job, by its index in `Problem::jobs`, and the resource that it is given. For a job with
/// several modes, the index is that of the chosen mode.
struct Assignment {
    std::size_t job = 0;
    double resource = 0;
    /// From 0.
    std::size_t machine = 0;
};

/// One job of a plan, as it runs.
struct PlannedJob {
    enum class State : std::uint8_t { planned, running, done };

    /// The job's index in `Problem::jobs`, or in `Problem::past` if it has started.
    std::size_t index = 0;
    std::string name;
    double start = 0;
    double duration = 0;
    double end = 0;
    /// The amount given, before the unit cost.
    double resource = 0;
    /// From 0.
    std::size_t machine = 0;
    /// The machine changes over as soon as it is free, and then stands idle until `start`.
    double changeover = 0;
    double idle = 0;
    /// As in the job.
    std::optional<double> release = std::nullopt;
    std::optional<double> deadline = std::nullopt;
    /// Whether it has waited so long that its `deterioration_cap` holds.
    bool cold = false;
    /// Whether it ends at its deadline, but for rounding.
    bool deadline_binds = false;
    /// As in the job, if the criterion counts them.
    double weight = 1;
    std::optional<double> due = std::nullopt;
    /// How long after `due` it ends; 0 if it is on time, but for rounding.
    double late = 0;
    /// Empty unless the problem has a table of machines.
    std::string machine_name = {};  // NOLINT(readability-redundant-member-init)
    /// As in the job.
    std::string mode = {};  // NOLINT(readability-redundant-member-init)
    double base_resource = 0;
    /// What the changeover before it uses.
    double changeover_resource = 0;
    State state = State::planned;

    bool operator==(const PlannedJob&) const = default;
};

/// A plan that was found, but passed over for one that is easier to run.
struct PassedOver {
    double time = 0;
    double resource = 0;
    /// How many jobs it moves, against the plan in force.
    std::size_t moved = 0;

    bool operator==(const PassedOver&) const = default;
};

/// An order for each machine, with an amount of resource for each job.
struct Plan {
    Criterion criterion = Criterion::makespan;
    double start_time = 0;
    double time = 0;
    /// The sum of base_resource + unit_cost * resource, plus what the changeovers use.
    double resource = 0;
    /// Those of one machine are in running order. A solver's plan lists one machine after another.
    std::vector<PlannedJob> jobs;
    Proof proof;
    /// Whether its problem `uses_shop`.
    bool shop = false;
    /// As in its problem. Some may have no job.
    std::size_t machines = 1;
    /// No plan takes less time within the budget that was asked for or, for any other question,
    /// within this plan's resource. It is the plan's own time if that is proved to be the least.
    /// A plan that was only run, and not searched for, has none.
    std::optional<double> bound = std::nullopt;
    /// No plan that is as fast as this one, or that meets the deadline that was asked for, uses
    /// less resource. It is the plan's own resource if that is proved to be the least.
    std::optional<double> resource_bound = std::nullopt;
    /// Whether its problem `uses_plant`.
    bool plant = false;
    /// As in its problem. The `past` counts in `time` and `resource`, but is not among the `jobs`.
    std::optional<double> now = std::nullopt;
    std::vector<PlannedJob> past = {};  // NOLINT(readability-redundant-member-init)
    /// Set if there is a plan in force. It has the jobs that change machine, and the fewest others
    /// without which each machine's order is as it was.
    std::optional<std::vector<std::string>> moved = std::nullopt;
    /// Set with `moved`: the best plan found, however many jobs it moves.
    std::optional<PassedOver> unrestrained = std::nullopt;
    /// Set if the amounts come in steps: the best plan found with any amounts.
    std::optional<PassedOver> unrounded = std::nullopt;

    bool operator==(const Plan&) const = default;
};

/// The jobs of the past and those still to start, one machine after another.
std::vector<PlannedJob> whole_day(const Plan& plan);

/// A deadline, an `after` or a pin that a plan does not keep.
struct BrokenLimit {
    /// "deadline", "after" or "pin".
    std::string column;
    /// The job's index in `Problem::jobs`.
    std::size_t job = 0;
    /// How long after its deadline it ends, or how long before the other job's end it starts.
    /// For a pin, how many places it is from its own.
    double by = 0;
    /// All of that, with the names, for the user.
    std::string message;

    bool operator==(const BrokenLimit&) const = default;
};

/// Runs the jobs forward in the order of `assignments`. The plan's proof claims nothing.
/// Throws InputError unless every job appears once, on a machine that may run it and is ever open
/// for long enough, and with an amount inside its bounds. A plan that breaks a deadline, an
/// `after` or a pin is still run.
Plan run_plan(const Problem& problem, std::span<const Assignment> assignments);

/// What to tell the user of one of the problem's plans: that rounding can move its times, if its
/// jobs multiply the last digit of a number until it matters.
std::vector<std::string> warnings_about(const Problem& problem, const Plan& plan);

/// The deadlines, `after`s and pins that those assignments break, in running order.
std::vector<BrokenLimit> broken_limits(const Problem& problem,
                                       std::span<const Assignment> assignments);

}  // namespace ingot
