#pragma once

#include "search/window.hpp"

namespace ingot::ratio_rule {

/// For a search that stops before its first bracket. The plans are those of the order that is best
/// with no resource, and the bound is the best time with all of it. It costs one sort.
Window fallback_window(const Instance& instance, double from, double to);

}  // namespace ingot::ratio_rule
