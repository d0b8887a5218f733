#pragma once

#include "ingot/fit.hpp"

namespace ingot::study {

/// Brings each duration to what it would be at a speed of 1, as the model's numbers are.
void allow_for_speeds(Log& log, const std::vector<Machine>& machines);

/// The fitted kinds, with each cell of the given ones in place of the fitted number.
Kinds overlaid(const Kinds& fitted, const Kinds& given, const std::string& time_unit);

}  // namespace ingot::study
