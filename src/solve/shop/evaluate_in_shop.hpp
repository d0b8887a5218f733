#pragma once

#include <functional>

#include "ingot/evaluate.hpp"
#include "ingot/solve.hpp"

namespace ingot {

/// `evaluate` for a valid shop problem, whose questions `best` answers. The options are for sharing
/// out the resource in the plan's own order.
Evaluation evaluate_in_shop(const Problem& problem, std::span<const Assignment> plan,
                            const Options& options, const std::function<Plan(Question)>& best);

}  // namespace ingot
