#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "model/instance.hpp"

namespace ingot::shop::paths {

/// Records how each label's value came about, so that the best one can be traced.
class Trail {
public:
    static constexpr Index no_job = std::numeric_limits<Index>::max();

    /// An interpolated value adds a share of the difference between two labels' values.
    struct Correction {
        std::uint32_t plus = 0;
        std::uint32_t minus = 0;
        float share = 0;
    };

    /// Leaves only step 0, with which every path ends.
    void clear() { steps_.assign(1, {}); }

    /// A job, or else a changeover, and the step that follows it. Returns the new step.
    std::uint32_t add(Index job, std::uint32_t next, Correction correction) {
        steps_.push_back({job, next, correction});
        return static_cast<std::uint32_t>(steps_.size() - 1);
    }

    /// The jobs from a step on, in running order.
    [[nodiscard]] Order jobs_from(std::uint32_t step) const {
        Order jobs;
        for (; step != 0; step = steps_[step].next) {
            if (steps_[step].job != no_job) jobs.push_back(steps_[step].job);
        }
        return jobs;
    }

    /// Adds, by job, `factor` times how often its multiplier counts in the value of a step.
    void add_runs(std::uint32_t step, double factor, std::span<double> runs) {
        flows_.assign(step + 1, 0);
        flows_[step] = factor;
        for (; step > 0; --step) {
            const double flow = flows_[step];
            if (flow == 0) continue;
            const auto& [job, next, correction] = steps_[step];
            if (job != no_job) runs[job] += flow;
            flows_[next] += flow;
            flows_[correction.plus] += correction.share * flow;
            flows_[correction.minus] -= correction.share * flow;
        }
    }

private:
    struct Step {
        Index job = no_job;
        std::uint32_t next = 0;
        Correction correction;
    };

    std::vector<Step> steps_;
    std::vector<double> flows_;
};

}  // namespace ingot::shop::paths
