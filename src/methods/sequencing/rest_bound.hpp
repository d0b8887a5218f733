#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "model/instance.hpp"

namespace ingot::sequencing {

/// A filled table of the Lagrangian bound, as the exact search reads it. Any set of jobs whose last
/// position has some penalty costs at least the value there, plus the charge of each of its jobs.
class RestBound {
public:
    struct Reading {
        double value = 0;
        /// Each job's multiplier plus its debt. They rise with the penalty.
        std::span<const double> charges;
    };

    /// There is a value for each point of the grid, which rises from 1, and a row of charges.
    RestBound(double price, double error, std::vector<double> grid, std::vector<double> values,
              std::vector<double> charges);

    [[nodiscard]] double price() const { return price_; }
    /// The most by which rounding can have raised the bound of a set.
    [[nodiscard]] double error() const { return error_; }

    /// For a penalty of at least 1, in constant time.
    [[nodiscard]] Reading at(double penalty) const {
        penalty = std::min(penalty, grid_.back());
        std::size_t cell = first_cells_[bucket_of(penalty)];
        while (cell + 1 < grid_.size() && grid_[cell + 1] <= penalty) ++cell;
        return {values_[cell] + slopes_[cell] * (penalty - grid_[cell]),
                std::span(charges_).subspan(cell * jobs_, jobs_)};
    }

private:
    /// The bits of a positive double rise much as its logarithm does.
    [[nodiscard]] std::size_t bucket_of(double penalty) const {
        return (std::bit_cast<std::uint64_t>(penalty) - std::bit_cast<std::uint64_t>(1.0)) >>
               shift_;
    }

    double price_;
    double error_;
    std::size_t jobs_;
    std::vector<double> grid_;
    std::vector<double> values_;
    std::vector<double> slopes_;
    std::vector<double> charges_;
    unsigned shift_ = 0;
    /// For each bucket, the last grid point in an earlier one.
    std::vector<Index> first_cells_;
};

}  // namespace ingot::sequencing
