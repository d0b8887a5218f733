#pragma once

#include <vector>

#include "ingot/options.hpp"

namespace ingot::report {

/// Both ends of a range, and up to nine round budgets between them.
std::vector<double> round_budgets(Range range);

}  // namespace ingot::report
