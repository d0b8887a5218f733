#pragma once

#include <string>
#include <string_view>

#include "ingot/report.hpp"
#include "ingot/solve.hpp"

namespace ingot::cli {

/// One screen on a front. `solve_input` is what `ingot solve` must be given to get its plans.
std::string front_summary(const Front& front, std::string_view solve_input, const Labels& labels);

/// The answer to `question`, and the plan as a table.
std::string plan_summary(const Problem& problem, Question question, const Plan& plan,
                         const Labels& labels);

}  // namespace ingot::cli
