#pragma once

#include <vector>

#include "methods/sequencing/sequence.hpp"

namespace ingot::sequencing {

/// A bound in O(n log n). Every position is given the least penalty that it can have; what is left
/// is an assignment of jobs to fixed penalties, and any dual solution of that bounds it.
class SortingBound {
public:
    explicit SortingBound(const Instance& instance);

    /// No plan has time + price * resource below this. The duals come from the bases of `plan`.
    [[nodiscard]] double at_price(double price, const Sequence& plan) const;

private:
    const Instance& instance_;
    /// From the first position to the last.
    std::vector<double> penalties_;
};

}  // namespace ingot::sequencing
