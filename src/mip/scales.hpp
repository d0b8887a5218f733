#pragma once

#include <string>
#include <vector>

#include "ingot/problem.hpp"
#include "ingot/solve.hpp"
#include "mip/starts.hpp"

// MIP solvers work to absolute tolerances near 1e-6, drop coefficients under 1e-9, refuse those
// over 1e15, and take 1e20 for infinity. So an exported model counts in units that suit its
// numbers. Each is a power of ten of the user's unit, and is 1 wherever that will do.

namespace ingot::mip {

/// How the model holds a plan's time, or its resource.
struct Total {
    /// What every plan has: the time of jobs of no duration, or the cost of the minimums.
    double fixed = 0;
    /// The most that one job adds, before any waiting. If no job takes any time, the most waiting.
    double largest_job = 0;
    /// The most that any plan adds.
    double most = 0;
    /// The unit of the rows, and of the variables that make up the total.
    double unit = 1;
    /// The unit of the variable `time` or `resource`.
    double shown_unit = 1;

    /// Whether the question needs a variable of its own for the part above `fixed`, in `unit`.
    [[nodiscard]] bool is_split() const;
};

struct Scales {
    /// The ends as they are. It is the same as `time`, unless the criterion counts weights.
    Total clock;
    Total time;
    Total resource;
    /// For each job, the unit of its amount.
    std::vector<double> amounts;
    /// The answer is the objective times this.
    double objective = 1;
};

/// For a valid problem and question. Throws InputError if no units let a solver read the model.
Scales choose_scales(const Problem& problem, Question question, const Starts& starts);

/// Where the model's results are not in the user's units, and where its numbers lie too far apart
/// for any units to make a solver's answer reliable.
std::vector<std::string> scale_warnings(const Problem& problem, Question question,
                                        const Starts& starts, const Scales& scales);

/// The resource above its minimum that can shorten a job.
inline double useful_amount(const Job& job) {
    return job.compression > 0 ? job.max_resource - job.min_resource : 0;
}

}  // namespace ingot::mip
