#pragma once

#include <span>
#include <vector>

#include "ingot/problem.hpp"
#include "model/instance.hpp"

// An order for several machines lists one machine's jobs, its *lane*, after another's. An entry
// that is no job's index is a *separator* between two lanes.

namespace ingot {

/// The machines that can have a job. In a plant that is all of them, since they may differ.
inline Index lanes_in(const Problem& problem) {
    const bool has_spare = problem.machines > problem.jobs.size() && !uses_plant(problem);
    return static_cast<Index>(has_spare ? problem.jobs.size() : problem.machines);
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
