#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ingot/evaluate.hpp"
#include "ingot/front.hpp"
#include "ingot/kinds.hpp"
#include "ingot/plan.hpp"
#include "ingot/report.hpp"

// How a plan fares if its numbers are not quite right. Nothing here is proved. docs/fitting.md has
// the method.

namespace ingot {

inline constexpr std::size_t most_simulated_runs = 10'000'000;

struct SimulationOptions {
    /// They give the runs' scatter, and the uncertainty of each number that a job has inherited.
    Kinds kinds = {};  // NOLINT(readability-redundant-member-init)
    /// The problem's, to which the kinds are converted.
    std::string time_unit = {};  // NOLINT(readability-redundant-member-init)
    /// The standard deviation of every duration, as a share of it, in place of the kinds' own.
    std::optional<double> scatter = std::nullopt;
    /// A limit on the plan's time, whose chance is wanted.
    std::optional<double> deadline = std::nullopt;
    /// 0 takes 10,000, or down to 100 for a plan of more than 2,000 jobs.
    std::size_t runs = 0;
    std::uint64_t seed = 1;
    /// Polled between runs, after the first 100. Return true to make do with those so far.
    std::function<bool()> interrupt = nullptr;
};

/// A job's deadline, or its due time under tardiness.
struct Risk {
    /// The job's index in `Problem::jobs`.
    std::size_t job = 0;
    std::string name;
    /// "deadline" or "due".
    std::string column;
    double limit = 0;
    /// The share of the runs that keep it.
    double chance = 0;

    bool operator==(const Risk&) const = default;
};

struct Simulation {
    std::size_t runs = 0;
    std::uint64_t seed = 0;
    /// What was varied, in a few words.
    std::string basis;
    /// The plan's time is below these in 5%, 50% and 95% of the runs.
    double low = 0;
    double median = 0;
    double high = 0;
    /// As in the options, and the share of the runs that keep it.
    std::optional<double> deadline;
    std::optional<double> deadline_chance;
    /// The least likely to be kept comes first.
    std::vector<Risk> risks;
    /// The share of the runs that keep all of those; empty if there are none.
    std::optional<double> chance_of_all;

    bool operator==(const Simulation&) const = default;
};

/// Whether there is anything to vary: a `scatter`, or a job whose kind has a scatter or a margin.
bool can_simulate(const Problem& problem, const SimulationOptions& options);

/// Runs the plan many times. Each keeps its order, machines and amounts, and starts every job as
/// early as it can. The same arguments give the same result. Throws InputError if the plan is not
/// one of the problem's, if an option is not valid, or unless `can_simulate`.
Simulation simulate(const Problem& problem, const Plan& plan, const SimulationOptions& options);

/// Warnings of the waits and amounts in a plan that lie outside what the log of their kind has
/// seen.
std::vector<std::string> beyond_log(const Problem& problem, const Plan& plan, const Kinds& kinds,
                                    const std::string& time_unit = {});

/// The documents of `io.hpp`, with a member "simulation". An evaluation's is of its own plan.
std::string to_json(const Plan& plan, const Labels& labels, const Simulation& simulation);
std::string to_json(const Evaluation& evaluation, const Labels& labels,
                    const Simulation& simulation);
/// The page of a front, with the simulation of the plan at `budget`.
std::string to_html(const Front& front, const Labels& labels, double budget,
                    const Simulation& simulation);

}  // namespace ingot
