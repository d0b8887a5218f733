#pragma once

#include <vector>

#include "search/limits.hpp"
#include "shop/plant.hpp"

namespace ingot::shop::plant {

/// A few jobs that cannot all keep their deadlines even if no other job runs, as numbers of jobs.
/// It looks only among jobs that are due at about one time, so there may be a conflict though it
/// finds none.
Order nearby_conflict(const Plant& plant, double most_steps, Limits& limits);

/// For a plant that is proved to have no plan: jobs whose deadlines cannot all be kept, even if no
/// other job has one. It is empty if there is no plan even without deadlines. The limits, or a
/// plant that is hard, leave the set larger than it need be.
Order find_conflict(const Plant& plant, Limits& limits);

}  // namespace ingot::shop::plant
