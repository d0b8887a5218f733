#pragma once

#include "methods/ratio_rule/ratio_model.hpp"

namespace ingot::ratio_rule {

/// Whether the job that the counts leave furthest from a corner is one of many of a **type**: jobs
/// that have the same two ratios, and differ only in size. It prunes nothing, but chooses a split.
bool is_of_a_type(const RatioModel& model, const Counts& counts);

}  // namespace ingot::ratio_rule
