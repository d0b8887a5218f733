#pragma once

#include "fit/samples.hpp"

namespace ingot::fitting {

/// The share of a kind's runs that must be sound.
inline constexpr double sound_share = 0.7;

/// Least trimmed squares: a straight line that fits that share of the samples well, wherever the
/// others lie. It takes about the same time for any number of them.
Line trimmed_line(Samples samples);

}  // namespace ingot::fitting
