#pragma once

#include "ingot/solve.hpp"
#include "model/valid.hpp"
#include "search/limits.hpp"

namespace ingot {

/// A shop's front has flat parts and jumps, so many plans can answer a question equally well. For a
/// `plan` that is proved to be one of them, this searches again: for the cheapest of the fastest
/// plans, or for the fastest of the cheapest. The limits are those of the first search.
Plan best_of_ties(Valid<Problem> problem, Question question, Plan plan, Options options,
                  Limits& limits);

}  // namespace ingot
