#pragma once

#include <span>
#include <vector>

#include "ingot/plan.hpp"

// The jobs of a problem that have already started. No plan changes them, so to a search they are
// constants. Their resource is part of the least resource, and under a sum their costs are part of
// the time origin. Under the makespan, no plan's time is below their last end.

namespace ingot {

double resource_of_past(const Problem& problem);

/// The start time if there is no past.
double end_of_past(const Problem& problem);

/// The past as a plan lists it.
std::vector<PlannedJob> past_as_run(const Problem& problem);

/// What those jobs add to a sum.
double cost_of_past(std::span<const PlannedJob> past, Criterion criterion);

/// Adds up to about `limit` faults of `now` and of the past.
void find_past_faults(const Problem& problem, std::size_t limit, std::vector<Fault>& faults);

}  // namespace ingot
