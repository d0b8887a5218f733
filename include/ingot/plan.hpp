#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "ingot/problem.hpp"
#include "ingot/proof.hpp"

namespace ingot {

/// A job, by its index in `Problem::jobs`, and the resource that it is given.
struct Assignment {
    std::size_t job = 0;
    double resource = 0;
    /// From 0. A problem has one machine.
    std::size_t machine = 0;
};

/// One job of a plan, as it runs.
struct PlannedJob {
    /// The job's index in `Problem::jobs`.
    std::size_t index = 0;
    std::string name;
    double start = 0;
    double duration = 0;
    double end = 0;
    /// The amount given, before the unit cost.
    double resource = 0;
    /// From 0.
    std::size_t machine = 0;

    bool operator==(const PlannedJob&) const = default;
};

/// An order, with an amount of resource for each job.
struct Plan {
    Criterion criterion = Criterion::makespan;
    double start_time = 0;
    double time = 0;
    /// The sum of unit_cost * resource.
    double resource = 0;
    /// In running order.
    std::vector<PlannedJob> jobs;
    Proof proof;

    bool operator==(const Plan&) const = default;
};

/// Runs the jobs forward in the order of `assignments`. The plan's proof claims nothing.
/// Throws InputError unless every job appears once, on the problem's machine and with an amount
/// inside its bounds.
Plan run_plan(const Problem& problem, std::span<const Assignment> assignments);

}  // namespace ingot
