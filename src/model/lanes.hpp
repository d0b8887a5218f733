#pragma once

#include <span>
#include <vector>

#include "ingot/problem.hpp"
#include "model/instance.hpp"

// An order for several machines lists one machine's jobs, its *lane*, after another's. An entry
// that is no job's index is a *separator* between two lanes.

namespace ingot {

/// The machines that can have a job.
inline Index lanes_in(const Problem& problem) {
    return static_cast<Index>(std::min(problem.machines, problem.jobs.size()));
}

struct Lane {
    Index machine = 0;
    /// In running order. There may be none.
    std::span<const Index> tasks;
};

std::vector<Lane> lanes_of(std::span<const Index> order, Index jobs);

/// Its separators count up from the number of jobs.
Order order_of_lanes(std::span<const Order> lanes, Index jobs);

}  // namespace ingot
