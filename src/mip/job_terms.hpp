#pragma once

#include <algorithm>
#include <cmath>

#include "model/criteria.hpp"
#include "shop/timing.hpp"

namespace ingot::mip {

/// How a job runs with one amount.
inline shop::Timing timing_of(const Job& job, double start_time, double amount) {
    return {job, start_time, amount, amount};
}

/// Counted from the start time; infinite if the job has none.
inline double deadline_of(const Job& job, double start_time) {
    return job.deadline.value_or(HUGE_VAL) - start_time;
}

/// What a job adds to a sum: `weight` * max(0, end - `from`), with both counted from the start
/// time, and `fixed` whatever the plan.
struct Charge {
    Charge(const Job& job, const Problem& problem) : weight(weight_of(job, problem.criterion)) {
        const double due = counts_due_times(problem.criterion) ? job.due.value_or(HUGE_VAL) : 0;
        if (std::isinf(due)) {
            weight = 0;
            return;
        }
        const double ahead = due - problem.start_time;
        // The completion criteria count an end before time 0 too.
        if (counts_due_times(problem.criterion)) from = std::max(0.0, ahead);
        fixed = weight * (from - ahead);
    }

    double weight;
    double from = 0;
    double fixed = 0;
};

/// A job's duration at its earliest start and its minimum.
inline double plain_duration(const Job& job, double start_time) {
    return timing_of(job, start_time, job.min_resource).shortest();
}

}  // namespace ingot::mip
