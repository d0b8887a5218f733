#pragma once

#include <span>
#include <vector>

#include "ingot/solve.hpp"
#include "model/valid.hpp"

namespace ingot {

/// To be valid, they are at least one, have points, and share one valid problem.
using Fronts = std::span<const Front>;

Front merge(Valid<Fronts> fronts);
std::vector<Range> missing_ranges(Valid<Fronts> fronts);

}  // namespace ingot
