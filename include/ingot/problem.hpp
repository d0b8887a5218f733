#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace ingot {

/// What counts as a plan's time: the last end, the sum of all ends, the sum of weight * end, or the
/// sum of weight * max(0, end - due).
enum class Criterion { makespan, total_completion, weighted_completion, tardiness };

/// A job that starts at time S and is given u of the resource takes
///
///     base_time + min(deterioration * (S - release), deterioration_cap) - compression * u
///
/// with min_resource <= u <= max_resource, and adds unit_cost * u to the plan's resource total.
struct Job {
    std::string name;
    double base_time = 0;
    double deterioration = 0;
    double compression = 0;
    double max_resource = 0;
    double min_resource = 0;
    double unit_cost = 1;
    /// It cannot start earlier. Without one, it is always ready, and deteriorates from time 0.
    std::optional<double> release = std::nullopt;
    /// It must end by then.
    std::optional<double> deadline = std::nullopt;
    /// The most time that waiting can add.
    std::optional<double> deterioration_cap = std::nullopt;
    /// The names of the jobs that must end before it starts.
    std::vector<std::string> after = {};  // NOLINT(readability-redundant-member-init)
    /// What `Problem::changeovers` and a table of kinds call it, in any letter case.
    std::string kind = {};  // NOLINT(readability-redundant-member-init)
    /// It counts under weighted completion and tardiness.
    double weight = 1;
    /// Under tardiness, it is late from then on. Without one, it never is.
    std::optional<double> due = std::nullopt;

    bool operator==(const Job&) const = default;
};

/// As `Changeover::from`, it stands for the machine before its first job.
inline constexpr const char* start_kind = "(start)";

/// The time that the machine needs between a job of one kind and a job of another, or of the same.
/// It may pass before the second job's release.
struct Changeover {
    std::string from;
    std::string to;
    double time = 0;

    bool operator==(const Changeover&) const = default;
};

/// Changeovers in a form that takes a ninth of the memory of their list, for hundreds of kinds.
struct ChangeoverMatrix {
    /// The kinds down its side, and those across its top.
    std::vector<std::string> from;
    std::vector<std::string> to;
    /// Row by row. NaN stands for a pair that is not listed.
    std::vector<double> times;

    /// Here one NaN equals another.
    bool operator==(const ChangeoverMatrix& other) const;
};

inline constexpr std::size_t most_machines = 1'000'000;
/// In the changeovers, where each pair of kinds takes memory.
inline constexpr std::size_t most_kinds = 5'000;
/// In one job's `after`.
inline constexpr std::size_t most_predecessors = 10'000;

/// Jobs that each machine runs one after another from `start_time`, each as early as it can.
struct Problem {
    std::vector<Job> jobs;
    Criterion criterion = Criterion::makespan;
    double start_time = 0;
    /// Run the jobs in the order given, and only share out the resource.
    bool keep_order = false;
    /// Pairs that are not listed take no time.
    std::vector<Changeover> changeovers = {};  // NOLINT(readability-redundant-member-init)
    /// They are identical, and draw on the one resource total. With several, no job may have an
    /// `after`, and the order cannot be kept.
    std::size_t machines = 1;
    /// More changeovers. Saved files list its cells after `changeovers`, and are read back so.
    ChangeoverMatrix changeover_matrix = {};

    bool operator==(const Problem&) const = default;
};

/// Whether the problem has a release, a deadline, a cap, an `after`, a kind, a changeover, a
/// weight, a due time, several machines, or a criterion that counts weights. Its front may then
/// have jumps and flat parts, and its files are of version 2.
bool uses_shop(const Problem& problem);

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
/// finite numbers, no negative rate, cap, compression, resource, weight or changeover, positive
/// unit costs, no duration that can be negative, no deadline before its release, an order that
/// keeps every `after`, under tardiness some due time, from 1 to `most_machines` machines, and no
/// more than `most_kinds` and `most_predecessors`.
std::vector<Fault> find_faults(const Problem& problem, std::size_t limit = 10);

/// Throws InputError, naming the first several faults, unless the problem is valid.
void validate(const Problem& problem);

}  // namespace ingot
