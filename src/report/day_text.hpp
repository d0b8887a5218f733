#pragma once

#include <string>
#include <utility>
#include <vector>

#include "ingot/day.hpp"

// The day's facts in a planner's words, each with a short label.

namespace ingot::report {

using Statement = std::pair<std::string, std::string>;

/// A delay or a wait, to three digits or to a whole unit. A planner does not need six.
std::string length_text(double time, const Labels& labels);

/// A plan's cost, its past, what has moved, and what its wishes cost. Those that do not apply are
/// left out.
std::vector<Statement> day_statements(const Plan& plan, Question question, const Labels& labels);

std::vector<Statement> explanation_statements(const Explanation& explanation, const Labels& labels);

}  // namespace ingot::report
