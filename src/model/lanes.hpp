#pragma once

#include <span>
#include <vector>

#include "ingot/plan.hpp"
#include "model/instance.hpp"

// An order for several machines lists one machine's jobs, its **lane**, after another's. An entry
// that is no job's index is a **break** between two lanes.

namespace ingot {

/// The machines that can have a job.
inline Index lanes_in(const Problem& problem) {
    return static_cast<Index>(std::min(problem.machines, problem.jobs.size()));
}

/// One more than the order has breaks. Some may be empty.
std::vector<std::span<const Index>> lanes_of(std::span<const Index> order, Index jobs);

/// Its breaks count up from the number of jobs.
Order order_of_lanes(std::span<const Order> lanes, Index jobs);

/// The order of a plan that runs each job once. Machines with no job come last.
Order order_of_plan(std::span<const Assignment> plan, const Problem& problem);

}  // namespace ingot
