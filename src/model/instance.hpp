#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "ingot/point.hpp"
#include "ingot/problem.hpp"
#include "model/criteria.hpp"
#include "numeric/tolerances.hpp"

namespace ingot {

using Index = std::uint32_t;
using Order = std::vector<Index>;

/// A normalised job: started at S and given u in [0, limit], it takes base + rate * S - gain * u.
/// Either gain and limit are both positive, or both are zero.
struct Task {
    double base = 0;
    double rate = 0;
    double gain = 0;
    double limit = 0;
    /// base - gain * limit, computed from the input so that it does not cancel.
    double least = 0;

    [[nodiscard]] double saving() const { return gain * limit; }
    [[nodiscard]] double base_with(double amount) const { return least + gain * (limit - amount); }

    bool operator==(const Task&) const = default;
};

/// Converts between the user's units and the solver's. Scales are powers of two, so they are exact.
struct Units {
    double time_origin = 0;
    double least_resource = 0;
    int time_exponent = 0;
    int resource_exponent = 0;
    /// The part of `time_exponent` that scales the weights. The rest scales the clock.
    int weight_exponent = 0;

    [[nodiscard]] Point to_user(Point point) const {
        return {least_resource + std::ldexp(point.resource, resource_exponent),
                time_origin + std::ldexp(point.time, time_exponent)};
    }
    [[nodiscard]] double resource_from(double user) const {
        return std::ldexp(user - least_resource, -resource_exponent);
    }
    [[nodiscard]] double time_from(double user) const {
        return std::ldexp(user - time_origin, -time_exponent);
    }
    [[nodiscard]] double price_from(double user) const {
        return std::ldexp(user, resource_exponent - time_exponent);
    }
};

/// All that a method sees: the machine starts at 0, minimums are given, and unit costs are 1.
struct Instance {
    Criterion criterion = Criterion::makespan;
    std::vector<Task> tasks;
    /// The weight of each task, which is 0 or at least 1. Empty if all are 1.
    std::vector<double> weights;
    /// The problem's index of each task.
    std::vector<Index> source;
    /// The problem's jobs that `canonical` took out, to run first and to run last.
    std::vector<Index> instant;
    std::vector<Index> weightless;
    /// The most resource that a best plan can use.
    double total_limit = 0;
    Units units;

    [[nodiscard]] Index size() const { return static_cast<Index>(tasks.size()); }
    [[nodiscard]] bool has_common_rate() const;
    [[nodiscard]] double weight(Index task) const { return weights.empty() ? 1 : weights[task]; }
    /// A position's penalty counts a weight of 1 for its own task. This is what the task adds.
    [[nodiscard]] double surplus(Index task) const { return weight(task) - 1; }

    /// The order of all the problem's jobs in which the tasks run in the given order.
    [[nodiscard]] Order jobs_in(std::span<const Index> order) const;
};

/// The valid problem's jobs, in its order. Throws InputError if it has a feature that tasks cannot
/// express.
Instance normalise(const Problem& problem);

/// Takes out the jobs that need no time when they run first and those of weight 0, and sorts the
/// rest by base / rate, with equal tasks adjacent. Shuffled problems have the same canonical tasks.
Instance canonical(const Instance& instance);

/// 0, 1, ..., size - 1.
Order identity_order(std::size_t size);

}  // namespace ingot
