#pragma once

#include <vector>

#include "model/instance.hpp"
#include "model/schedule.hpp"

namespace ingot::mip {

/// The earliest (or latest) that jobs can end, counted from the start time. The ratio rule gives
/// the best order of any set, and its reverse the worst, so one pass finds each.
class Starts {
public:
    Starts(const Problem& problem, bool latest);

    /// For each k from 0, the end of any k jobs other than `job`.
    [[nodiscard]] std::vector<double> without(std::size_t job) const;
    /// For each k from 0, the end of any k jobs.
    [[nodiscard]] std::vector<double> of_all() const { return without(order_.size()); }

private:
    const Problem& problem_;
    bool latest_;
    std::vector<double> bases_;
    Order order_;
};

}  // namespace ingot::mip
