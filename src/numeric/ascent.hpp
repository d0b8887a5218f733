#pragma once

#include <functional>
#include <vector>

namespace ingot {

/// Returns the value of a smooth function at a point, and writes its gradient.
using Objective =
    std::function<double(const std::vector<double>& point, std::vector<double>& gradient)>;

/// Moves `point` uphill by limited-memory BFGS, with at most that many calls of the objective, or
/// until `done` returns true. No coordinate moves by more than 1 in a step.
void ascend(const Objective& objective, std::vector<double>& point, int calls,
            const std::function<bool()>& done);

}  // namespace ingot
