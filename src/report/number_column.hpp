#pragma once

#include <span>
#include <string>
#include <vector>

namespace ingot::report {

/// Numbers with the same decimals, so that they line up: enough to give the largest `digits`
/// significant ones, less those that are zero throughout. If that would hide a number, or they are
/// all very large or small, each has `digits` of its own.
std::vector<std::string> number_column(std::span<const double> values, int digits = 6);

}  // namespace ingot::report
