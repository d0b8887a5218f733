#pragma once

#include <string>

#include "ingot/report.hpp"

namespace ingot::cli {

/// After the start of a job that has gone cold, and after a deadline that binds.
inline constexpr char cold_mark = '~';
inline constexpr char binding_mark = '*';

/// The jobs in running order; of a long plan, the first and the last few. A narrow window gets
/// fewer columns and shorter names.
std::string plan_table(const Plan& plan, const Labels& labels);

}  // namespace ingot::cli
