#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <string>
#include <string_view>

#include "ingot/plan.hpp"

// What each criterion means. Here, and wherever a method depends on the criterion, a switch has a
// case for each and no default. So a new criterion does not compile until each has been decided.

namespace ingot {

inline constexpr std::array all_criteria{Criterion::makespan, Criterion::total_completion,
                                         Criterion::weighted_completion, Criterion::tardiness};

/// Throws InternalError. It follows a switch whose cases all return.
[[noreturn]] void unknown_criterion();

struct CriterionNames {
    /// In options and files. Saved fronts hold it, so it never changes.
    std::string_view keyword;
    /// In sentences.
    std::string_view noun;
    /// The page's name for the time, and its explanation.
    std::string_view heading;
    std::string_view meaning;
};

CriterionNames names_of(Criterion criterion);

/// Such as "makespan or total-completion", with `note` after the default.
std::string criterion_choices(std::string_view note = {});

/// Whether an end other than the last adds to the time.
inline bool counts_every_end(Criterion criterion) {
    switch (criterion) {
        case Criterion::makespan:
            return false;
        case Criterion::total_completion:
        case Criterion::weighted_completion:
        case Criterion::tardiness:
            return true;
    }
    unknown_criterion();
}

/// Whether each end counts by its job's weight.
inline bool counts_weights(Criterion criterion) {
    switch (criterion) {
        case Criterion::makespan:
        case Criterion::total_completion:
            return false;
        case Criterion::weighted_completion:
        case Criterion::tardiness:
            return true;
    }
    unknown_criterion();
}

/// Whether an end counts only from its job's due time on. The time can then be 0, so gaps are
/// shares of the front's first time.
inline bool counts_due_times(Criterion criterion) {
    switch (criterion) {
        case Criterion::makespan:
        case Criterion::total_completion:
        case Criterion::weighted_completion:
            return false;
        case Criterion::tardiness:
            return true;
    }
    unknown_criterion();
}

/// What one unit of a job's end, or of its lateness, adds to a sum.
inline double weight_of(const Job& job, Criterion criterion) {
    return counts_weights(criterion) ? job.weight : 1;
}

/// The last end of a plan, and the sum of what each end adds, both above the time origin.
struct Ends {
    double last = 0;
    double sum = 0;
};

/// A plan's time, counted from the time origin.
inline double time_of(Ends ends, Criterion criterion) {
    return counts_every_end(criterion) ? ends.sum : ends.last;
}

/// Gaps are shares of the time above this: the start time for the makespan, the weighted sum of the
/// earliest starts for the completion criteria, and 0 for tardiness. Under a sum, what the past has
/// cost is added.
double time_origin(const Problem& problem);
double time_origin(const Plan& plan);

/// A position's penalty is what one more unit of duration there adds to the time. This is that of
/// the position before one with `penalty` whose job has `rate`.
inline double penalty_before(double penalty, double rate, Criterion criterion) {
    return penalty + (rate * penalty + (counts_every_end(criterion) ? 1 : 0));
}

/// Jobs that take base + rate * start end soonest in the order of this ratio.
inline double ratio(double base, double rate) {
    return rate > 0 ? base / rate : std::numeric_limits<double>::infinity();
}

/// Whether the ratio rule sorts by the ratio. If not, it needs a common rate, and sorts by the
/// base.
inline bool sorts_by_ratio(Criterion criterion) {
    switch (criterion) {
        case Criterion::makespan:
            return true;
        case Criterion::total_completion:
        case Criterion::weighted_completion:
        case Criterion::tardiness:
            return false;
    }
    unknown_criterion();
}

/// What the ratio rule sorts by.
inline double sort_key(double base, double rate, Criterion criterion) {
    return sorts_by_ratio(criterion) ? ratio(base, rate) : base;
}

}  // namespace ingot
