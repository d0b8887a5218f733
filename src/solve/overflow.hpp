#pragma once

#include "model/instance.hpp"

namespace ingot {

/// Throws InputError, which says that `what` would pass 1e300 at that job.
[[noreturn]] void refuse_growth(std::string_view what, const Job& job);

/// Throws InputError, naming the job, if the instance's times or its product of (1 + rate) are too
/// large for a double. Times are those of its own order with no resource, which for a canonical
/// instance is the best order for the makespan. The product includes the largest weight.
///
/// The rate of a job that starts at once changes nothing, unless `any_order` says that a search
/// will try every job in that place.
void refuse_overflow(const Problem& problem, const Instance& instance, bool any_order);

}  // namespace ingot
