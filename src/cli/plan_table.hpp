#pragma once

#include <string>

#include "ingot/report.hpp"

namespace ingot::cli {

/// The jobs in running order; of a long plan, the first and the last few. A narrow window gets
/// fewer columns and shorter names.
std::string plan_table(const Plan& plan, const Labels& labels);

}  // namespace ingot::cli
