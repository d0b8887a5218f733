#pragma once

#include <vector>

#include "methods/sequencing/sequence.hpp"

namespace ingot::sequencing {

/// A first-order picture of a plan. With start times and weights held, a job at a position costs
/// weight * (base + rate * start), which includes its effect on the jobs before it. The order is
/// then an assignment, and each position has a toll that makes its neighbours indifferent to it.
class Tolls {
public:
    struct Choice {
        /// The cost there, less the toll.
        double value = 0;
        std::size_t position = 0;
        bool compressed = false;
    };

    /// Jobs choose among about `samples` evenly spread positions.
    Tolls(const Instance& instance, const Sequence& plan, double price, std::size_t samples);

    /// The best of the sampled positions and its own for the job now at `position`.
    [[nodiscard]] Choice best_for(std::size_t position) const;

private:
    struct Place {
        double weight;
        double weighted_start;
        double toll;
        std::size_t position;
    };

    [[nodiscard]] Place place(std::size_t position) const;

    const Instance& instance_;
    const Sequence& plan_;
    double price_;
    std::vector<double> tolls_;
    std::vector<Place> samples_;
};

}  // namespace ingot::sequencing
