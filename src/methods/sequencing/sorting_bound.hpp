#pragma once

#include <vector>

#include "methods/sequencing/sequence.hpp"

namespace ingot::sequencing {

/// A bound in O(n log n). Every position is given the least penalty that it can have; what is left
/// is an assignment of jobs to fixed penalties, and any dual solution of that bounds it.
///
/// With weights, a position is a slice of the mean weight, and a job takes as many as it weighs.
class SortingBound {
public:
    explicit SortingBound(const Instance& instance);

    /// No plan has time + price * resource below this. The duals come from the bases of `plan`.
    [[nodiscard]] double at_price(double price, const Sequence& plan) const;

private:
    void penalise_positions();
    void penalise_slices();
    [[nodiscard]] std::vector<double> sorted_bases(const Sequence& plan) const;

    const Instance& instance_;
    /// The weight of one position.
    double slice_ = 1;
    /// From the first position to the last.
    std::vector<double> penalties_;
};

}  // namespace ingot::sequencing
