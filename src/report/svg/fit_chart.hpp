#pragma once

#include <string>

#include "ingot/fit.hpp"

namespace ingot::svg {

/// One kind's part of `to_svg`, as a picture of its own.
std::string kind_chart(const Fit& fit, const KindFit& kind, const Labels& labels);

}  // namespace ingot::svg
