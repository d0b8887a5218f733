#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ingot/report.hpp"
#include "ingot/solve.hpp"

// Living with a plan through its day (docs/day.md). None of it is in `ingot::core`.
//
//     const Replanned noon = replan(problem, {.now = 210, .previous = in_force(morning)});
//     const Plan plan = solve(noon.problem, Question::budget(300), {in_force(morning)}, {});

namespace ingot {

/// One job of the plan in force. It names its job and its machine, since the problem may have
/// changed since that plan was made.
struct PlanEntry {
    std::string job;
    /// Its name, or its number from 1. It may be empty if there is only one.
    std::string machine = {};  // NOLINT(readability-redundant-member-init)
    std::string mode = {};     // NOLINT(readability-redundant-member-init)
    double resource = 0;
    /// If any entry lacks its start, the plan is run forward in the order of the entries.
    std::optional<double> start = std::nullopt;
    std::optional<double> end = std::nullopt;
};

using PlanInForce = std::vector<PlanEntry>;

/// The whole day of a plan.
PlanInForce in_force(const Plan& plan);

/// What has really happened to one job. With `ended` it is done, and with only `started` it is
/// running. What is left out comes from the plan in force, or else from the problem.
struct Actual {
    std::string job;
    std::optional<double> started = std::nullopt;
    std::optional<double> ended = std::nullopt;
    /// The amount, before the unit cost.
    std::optional<double> used = std::nullopt;
    std::string machine = {};  // NOLINT(readability-redundant-member-init)
    std::string mode = {};     // NOLINT(readability-redundant-member-init)
    /// Where the user said so, such as "jobs.csv, line 3", for messages.
    std::string place = {};  // NOLINT(readability-redundant-member-init)
};

/// The state of a day at some moment.
struct Day {
    double now = 0;
    std::vector<Actual> actual = {};  // NOLINT(readability-redundant-member-init)
    /// Its jobs that start before `now` are taken to have run as planned, as far as `actual`
    /// allows.
    PlanInForce previous = {};  // NOLINT(readability-redundant-member-init)
    /// The jobs that `previous` starts less than this long after `now` are pinned in its order,
    /// behind any that are pinned already.
    double freeze = 0;
};

struct Replanned {
    /// It is valid, unless every job has started. Even then, the `solve` below takes it.
    Problem problem;
    /// The limits that the past has broken, and what had to be assumed.
    std::vector<std::string> warnings;
};

/// Moves the jobs that have started into the problem's `past`, and sets its `now`. The labels are
/// for the times in messages. Throws InputError for actual times that cannot be, such as two jobs
/// at once on one machine.
Replanned replan(const Problem& problem, const Day& day, const Labels& labels = {});

/// The problem in which each job's duration is longer by this share, such as 0.1. Changeovers and
/// the past stay as they are.
Problem with_buffer(Problem problem, double share);

/// What makes a plan easier to run, at a small cost.
struct Wishes {
    /// The plan then moves as few jobs as can be found.
    std::optional<PlanInForce> previous = std::nullopt;
    /// The share by which it may be worse than the best found: in its time for a budget, in its
    /// resource for a deadline, and in their priced sum for a price.
    double stay_within = 0.02;
    /// If above 0, each amount is its job's minimum plus a multiple of this.
    double resource_step = 0;
};

/// Finds the best plan, and then one near it that meets the wishes. That second search proves
/// nothing, so the result is `optimal` only if it is as good as a plan that is. With a plan in
/// force, the default time limit is 0.05 s for each job, but from 1.8 s to 60 s.
/// Throws as `solve` does, and UndecidedError if it finds no amounts in steps that keep the limits.
Plan solve(const Problem& problem, Question question, const Wishes& wishes, const Options& options);

/// The question whose answer costs least. Throws InputError if a price is negative, or both are 0.
Question least_cost(Prices prices);

/// Why a job ends when it does, and what it would take to end it sooner.
struct Explanation {
    /// A part of the time between the job's release and its start.
    struct Wait {
        enum class Cause {
            /// Its machine ran other jobs, or stood ready for one that was yet to arrive.
            jobs_before,
            changeover,
            /// Its machine was down, or open for too short a span.
            downtime,
            /// Its machine was not yet free.
            machine_not_free,
            /// Nothing new could start before `Problem::now`.
            now
        };

        Cause cause = Cause::jobs_before;
        double time = 0;
    };
    struct Delay {
        std::string job;
        double by = 0;
        /// How late it then is.
        double late = 0;
    };
    /// A plan in which the job ends by the `target`.
    struct Cure {
        Plan plan;
        /// Against the plan at hand. Either may be negative.
        double more_resource = 0;
        double more_time = 0;
        /// The other jobs that end later than they did, the costliest first.
        std::vector<Delay> later = {};  // NOLINT(readability-redundant-member-init)
    };

    PlannedJob job;
    /// The longest first. They add up to the time from its release, or from the start time.
    std::vector<Wait> waits = {};  // NOLINT(readability-redundant-member-init)
    /// The jobs that it waited for, in running order.
    std::vector<std::string> jobs_before = {};  // NOLINT(readability-redundant-member-init)
    /// What waiting has added to its duration.
    double lost = 0;
    /// When it should end: the time that was asked for, or else its due time.
    std::optional<double> target = std::nullopt;
    /// Whether it ends after that.
    bool misses_target = false;
    /// The earliest that it could end if no other job were left. Empty if it has started.
    std::optional<double> earliest_end = std::nullopt;
    /// The least resource found with which no other job costs more than it does now.
    std::optional<Cure> with_resource = std::nullopt;
    /// The fastest plan found with no more resource, or if there is none, with the least more.
    std::optional<Cure> with_delays = std::nullopt;
};

/// Explains one job of one of the problem's plans. If the job misses its target, two searches for a
/// cure start from that plan, and share the time limit. `step` is as `Wishes::resource_step`.
/// Throws InputError if the plan has no such job.
Explanation explain(const Problem& problem, const Plan& plan, const std::string& job,
                    std::optional<double> by = std::nullopt, const Options& options = {},
                    double step = 0);

std::string to_json(const Explanation& explanation, const Labels& labels = {});

/// The same in sentences, a line for each.
std::string to_text(const Explanation& explanation, const Labels& labels = {});

}  // namespace ingot
