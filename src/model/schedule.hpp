#pragma once

#include <span>
#include <string>
#include <vector>

#include "ingot/plan.hpp"

// The one evaluator. Every time that Ingot states for a plan comes from `schedule`.

namespace ingot {

/// A job's duration is its base time, plus `lost`, less `saved`.
struct DurationParts {
    /// deterioration * start. It is negative before time 0.
    double lost = 0;
    /// compression * resource.
    double saved = 0;
};

/// A limit that a plan breaks.
struct Violation {
    enum class Kind { unknown_job, repeated_job, amount, machine, missing_job, order };

    Kind kind = Kind::unknown_job;
    /// An index into the problem's jobs, unless the job is unknown.
    std::size_t job = 0;
    /// The place in the plan, unless the job is missing.
    std::size_t position = 0;
    /// For an amount, how far it is outside its bounds.
    double excess = 0;

    bool operator==(const Violation&) const = default;
};

struct Schedule {
    /// Without the jobs that the problem does not have. Its proof claims nothing.
    Plan plan;
    /// For each job of the plan.
    std::vector<DurationParts> parts;
    /// In the plan's order; then the missing jobs, and then the jobs that leave a kept order.
    std::vector<Violation> violations;
};

/// Runs any assignments forward, in O(n). Throws InputError only for a problem with a feature that
/// it does not support.
Schedule schedule(const Problem& problem, std::span<const Assignment> assignments);

/// A violation of those assignments, as a message.
std::string describe(const Violation& violation, const Problem& problem,
                     std::span<const Assignment> assignments);

std::vector<Assignment> assignments_of(const Plan& plan);

/// A job's duration if it starts at `start_time` with `amount`. Rounding never makes it negative.
double first_duration(const Job& job, double start_time, double amount);

}  // namespace ingot
