#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "ingot/front.hpp"

namespace ingot::cli {

/// The front, its jumps and its knee in characters: `height` lines, of which three are labels and
/// the axis, and at most `width` columns. Empty for a front of one point, or if there is too little
/// room.
std::vector<std::string> front_plot(const Front& front, std::size_t width, std::size_t height);

}  // namespace ingot::cli
