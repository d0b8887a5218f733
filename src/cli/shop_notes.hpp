#pragma once

#include <string>

#include "ingot/report.hpp"

// Paragraphs on what only a shop's fronts and plans have. They are empty for any other.

namespace ingot::cli {

/// Why the front starts where it does, and its jumps and flat parts.
std::string shop_notes(const Front& front, const Labels& labels);

/// The machine's time between jobs, and the jobs that `plan_table` marks.
std::string shop_notes(const Plan& plan, const Labels& labels);

}  // namespace ingot::cli
