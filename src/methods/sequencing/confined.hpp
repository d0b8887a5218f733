#pragma once

#include <span>

#include "model/instance.hpp"

namespace ingot::sequencing {

inline bool are_twins(const Instance& instance, Index one, Index other) {
    return instance.tasks[one] == instance.tasks[other] &&
           instance.weight(one) == instance.weight(other);
}

/// Calls `visit(first, last)` for each range of equal tasks, which are adjacent.
template <class Visit>
void for_each_run_of_twins(const Instance& instance, const Visit& visit) {
    for (Index first = 0, last = 0; first < instance.size(); first = last) {
        for (last = first + 1; last < instance.size() && are_twins(instance, first, last);) ++last;
        visit(first, last);
    }
}

/// The amounts that one task may be given.
struct TaskRange {
    Index task = 0;
    double low = 0;
    double high = 0;
};

/// The plans that keep some ranges and a budget, as an instance of their own. Each task already has
/// the low end of its range, and its limit is what the range and the budget leave.
struct Confined {
    Confined(Instance whole, std::span<const TaskRange> ranges, double budget);

    Instance instance;
    /// The sum of the low ends.
    double given = 0;
};

}  // namespace ingot::sequencing
