#pragma once

#include "ingot/solve.hpp"

namespace ingot {

/// Answers a question from a front with a book of amounts and no range, by interpolation alone. The
/// plan is run forward and held to the front. If it fails, that is an InternalError for a front
/// that was just searched, and an InputError for any other.
Plan answer_from_amounts(const Front& front, Question question, bool just_searched);

/// For a budget below the front's first point. Throws InfeasibleError or UndecidedError.
[[noreturn]] void refuse_budget(const Front& front, double budget);

}  // namespace ingot
