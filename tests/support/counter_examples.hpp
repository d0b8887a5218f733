#pragma once

#include <vector>

#include "ingot/front.hpp"
#include "support/instances.hpp"

// Two problems from the paper's classes in which no one order is optimal, with their fronts.

namespace ingot::test {

struct Solved {
    Problem problem;
    std::vector<Point> points;
};

/// Common base and rate, but a limit of each job's own. The order flips at 2.
inline Solved makespan_counter_example() {
    return {problem_of({{10, 1, 3, 1}, {10, 1, 2, 4}}),
            {{0, 30}, {1, 24}, {2, 22}, {4, 14}, {5, 11}}};
}

/// Zero base and compression proportional to rate, with a common limit. The order flips at 0.5.
inline Solved total_completion_counter_example() {
    return {problem_of({{0, 1, 1, 1}, {0, 2, 2, 1}}, Criterion::total_completion, 1),
            {{0, 8}, {0.5, 6}, {1, 3}, {2, 2}}};
}

}  // namespace ingot::test
