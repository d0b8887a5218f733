#pragma once

#include "numeric/tolerances.hpp"

namespace ingot {

/// The short decimal that a value misses by at most a share of itself, as 1.9999999999999996 misses
/// 2; the value itself if there is none.
double tidied(double value, double share = tol::same_decimal);

}  // namespace ingot
