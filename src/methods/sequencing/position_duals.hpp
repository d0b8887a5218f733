#pragma once

#include <vector>

#include "methods/sequencing/sequence.hpp"

namespace ingot::sequencing {

/// The linearisation of a plan, as an assignment problem. With start times and penalties held, a
/// job at a position costs (penalty + surplus) * (base + rate * start) + surplus * start, which
/// includes its effect on the jobs before it. Each position gets a dual value, chosen so that two
/// neighbouring jobs would gain or lose equally by moving to each other's position. O(n) to build.
class PositionDuals {
public:
    struct Choice {
        /// The cost there, less the dual.
        double value = 0;
        std::size_t position = 0;
        bool compressed = false;
    };

    /// Jobs choose among about `samples` evenly spread positions.
    PositionDuals(const Instance& instance, const Sequence& plan, double price,
                  std::size_t samples);

    /// The best of the sampled positions and its own for the job now at `position`.
    [[nodiscard]] Choice best_for(std::size_t position) const;

private:
    struct Place {
        double penalty;
        double start;
        double dual;
        std::size_t position;
    };

    [[nodiscard]] Place place(std::size_t position) const;

    const Instance& instance_;
    const Sequence& plan_;
    double price_;
    std::vector<double> duals_;
    std::vector<Place> samples_;
};

}  // namespace ingot::sequencing
