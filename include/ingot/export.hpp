#pragma once

#include <string>

#include "ingot/problem.hpp"
#include "ingot/solve.hpp"

namespace ingot {

/// The question as a mixed-integer program, in LP or free MPS format, for another solver to answer.
/// docs/export.md describes the model. Throws InputError for a problem or question that is not
/// valid, and for more than 500 jobs whose order is free, since the model has 3 n^2 variables.
std::string to_lp(const Problem& problem, Question question);
std::string to_mps(const Problem& problem, Question question);

}  // namespace ingot
