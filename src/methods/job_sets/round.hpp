#pragma once

#include <functional>
#include <vector>

#include "search/limits.hpp"

namespace ingot::job_sets {

/// Work that one thread can do without any other.
struct Step {
    double gap = 0;
    /// It takes longer with each.
    int passes = 0;
    std::function<void()> run;
    /// Hands over what it has found, once no step is running.
    std::function<void()> finish;
};

/// Runs the steps with the worst gaps, and enough others to keep more threads busy meanwhile. Which
/// those are, and the order in which they finish, do not depend on the threads. A step that runs
/// out of memory stops the search as the memory limit does.
void run_round(std::vector<Step> steps, int threads, Limits& limits);

}  // namespace ingot::job_sets
