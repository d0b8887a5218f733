#pragma once

#include <algorithm>
#include <cmath>

#include "model/schedule.hpp"

namespace ingot::mip {

/// How a job runs with one amount. Times count from the start time, and a limit that the job does
/// not have is infinite.
struct Timing {
    Timing(const Job& job, double start_time, double amount)
        : ready(earliest_start(job, start_time) - start_time),
          due(job.deadline.value_or(HUGE_VAL) - start_time),
          rate(job.deterioration),
          hot(first_duration(job, start_time, amount)),
          cold(cold_duration(job, amount)) {}

    double ready;
    double due;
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
        if (std::isinf(due)) return std::max(ready, due);
        return std::max({ready, ready + (due - ready - hot) / (1 + rate), due - cold});
    }
};

/// A job's duration at its earliest start and its minimum.
inline double plain_duration(const Job& job, double start_time) {
    return Timing(job, start_time, job.min_resource).shortest();
}

}  // namespace ingot::mip
