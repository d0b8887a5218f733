#pragma once

#include <vector>

#include "methods/sequencing/sequence.hpp"

namespace ingot::sequencing {

/// Rising penalties from 1 to well above those of `plan`, on which the Lagrangian bound is kept.
/// Interpolation between them loses about the share `loss` of the plan's time, or more if that
/// would take over `most_points`.
std::vector<double> penalty_grid(const Sequence& plan, double loss, std::size_t most_points);

/// For each penalty, minus the integral above it of the time at which the plan's jobs end there. If
/// the plan is best, this is close to the best table of the Lagrangian bound.
std::vector<double> potential_on(const std::vector<double>& grid, const Sequence& plan);

}  // namespace ingot::sequencing
