#pragma once

#include <algorithm>
#include <cmath>

#include "model/criteria.hpp"
#include "model/schedule.hpp"

namespace ingot::mip {

/// How a job runs with one amount. Times count from the start time, and a limit that the job does
/// not have is infinite.
struct Timing {
    Timing(const Job& job, double start_time, double amount)
        : ready(earliest_start(job, start_time) - start_time),
          deadline(job.deadline.value_or(HUGE_VAL) - start_time),
          rate(job.deterioration),
          hot(first_duration(job, start_time, amount)),
          cold(cold_duration(job, amount)) {}

    double ready;
    double deadline;
    double rate;
    /// Its duration at `ready` if it had no cap, and its duration once the cap holds.
    double hot;
    double cold;

    [[nodiscard]] double shortest() const { return std::min(hot, cold); }

    [[nodiscard]] double end_from(double start) const {
        return std::min(start + hot + rate * (start - ready), start + cold);
    }

    /// The start from which it is cold.
    [[nodiscard]] double cold_from() const {
        return cold <= hot ? ready : ready + (cold - hot) / rate;
    }

    /// The last start that keeps its deadline, or `ready` if none does.
    [[nodiscard]] double last_start() const {
        if (std::isinf(deadline)) return std::max(ready, deadline);
        return std::max({ready, ready + (deadline - ready - hot) / (1 + rate), deadline - cold});
    }
};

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
    return Timing(job, start_time, job.min_resource).shortest();
}

}  // namespace ingot::mip
