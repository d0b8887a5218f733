#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace ingot {

/// What counts as a plan's time: the last end, or the sum of all ends.
enum class Criterion { makespan, total_completion };

/// A job that starts at time S and is given u of the resource takes
///
///     base_time + deterioration * S - compression * u,    min_resource <= u <= max_resource
///
/// and adds unit_cost * u to the plan's resource total.
struct Job {
    std::string name;
    double base_time = 0;
    double deterioration = 0;
    double compression = 0;
    double max_resource = 0;
    double min_resource = 0;
    double unit_cost = 1;

    bool operator==(const Job&) const = default;
};

/// Jobs that one machine runs one after another, without pauses, from `start_time`.
struct Problem {
    std::vector<Job> jobs;
    Criterion criterion = Criterion::makespan;
    double start_time = 0;
    /// Run the jobs in the order given, and only share out the resource.
    bool keep_order = false;

    bool operator==(const Problem&) const = default;
};

/// One reason why a problem is not valid.
struct Fault {
    /// Index into `Problem::jobs`; empty for a fault of the whole problem.
    std::optional<std::size_t> job;
    /// The field at fault, such as "max_resource"; "job" for a name.
    std::string column;
    /// The value found and what would be valid. It does not repeat the job or the column.
    std::string cause;
};

/// The first `limit` faults, in job order. A valid problem has at least one job, distinct names,
/// finite numbers, no negative rate, compression or resource, positive unit costs, and no duration
/// that can be negative.
std::vector<Fault> find_faults(const Problem& problem, std::size_t limit = 10);

/// Throws InputError, naming the first several faults, unless the problem is valid.
void validate(const Problem& problem);

}  // namespace ingot
