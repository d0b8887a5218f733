#pragma once

#include "ingot/compare.hpp"

namespace ingot::svg {

/// A line for each number of machines. A page has the sentences on what each one gains as its own
/// text.
std::string comparison_chart(const Comparison& comparison, const Labels& labels, bool with_gains);

}  // namespace ingot::svg
