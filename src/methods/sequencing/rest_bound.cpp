#include "methods/sequencing/rest_bound.hpp"

#include <utility>

namespace ingot::sequencing {

RestBound::RestBound(double price, double error, std::vector<double> grid,
                     std::vector<double> values, std::vector<double> charges)
    : price_(price),
      error_(error),
      jobs_(charges.size() / grid.size()),
      grid_(std::move(grid)),
      values_(std::move(values)),
      slopes_(grid_.size()),
      charges_(std::move(charges)) {
    constexpr std::size_t buckets_per_point = 16;
    while (bucket_of(grid_.back()) > buckets_per_point * grid_.size()) ++shift_;
    first_cells_.push_back(0);
    for (Index cell = 0; cell + 1 < grid_.size(); ++cell) {
        slopes_[cell] = (values_[cell + 1] - values_[cell]) / (grid_[cell + 1] - grid_[cell]);
        first_cells_.resize(bucket_of(grid_[cell + 1]) + 1, cell);
    }
}

}  // namespace ingot::sequencing
