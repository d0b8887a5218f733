#pragma once

#include "methods/job_sets/shop.hpp"
#include "search/limits.hpp"

namespace ingot {

/// For a shop that is proved to have no plan. Throws NoPlanError, which says why, or InputError if
/// it is only that its times pass 1e300.
[[noreturn]] void refuse_impossible(const Problem& problem, const job_sets::Shop& shop,
                                    Limits& limits);

}  // namespace ingot
