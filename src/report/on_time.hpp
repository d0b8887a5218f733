#pragma once

#include <optional>
#include <string>

#include "ingot/report.hpp"

// What a front of tardiness says about being on time.

namespace ingot::report {

/// What it takes to have no job of positive weight late.
struct OnTime {
    /// The least resource of a plan found that does it.
    std::optional<double> found = std::nullopt;
    /// No plan does it with less. Empty if none does it at all.
    std::optional<double> possible = std::nullopt;
    /// Whether `found` is the least.
    bool proved = false;
    /// Whether a job with a due time has weight 0, and so may be late all the same.
    bool some_uncounted = false;
};

/// Empty unless the criterion counts due times.
std::optional<OnTime> on_time(const Front& front);

/// "No job is late", unless that would claim too much.
std::string on_time_name(const OnTime& on_time);

/// Such as "The least resource at which no job is late is 150 kWh."
std::string on_time_sentences(const Front& front, const OnTime& on_time, const Labels& labels);

}  // namespace ingot::report
