#pragma once

#include <optional>

#include "search/limits.hpp"
#include "shop/shop.hpp"

namespace ingot::shop::job_sets {

/// Why a shop has no plan.
struct Conflict {
    /// No plan keeps the deadlines of all of these, even if no other task has one.
    std::vector<Index> tasks;
    /// The first of them cannot end before this while the rest keep theirs. It is after its
    /// deadline.
    std::optional<double> needed;
    /// With this deadline for it, the whole shop has a plan.
    std::optional<double> enough;
};

/// For a shop that is proved to have no plan. The limits, or a shop that is hard, leave the set
/// larger than it need be.
Conflict find_conflict(const Shop& shop, Limits& limits);

/// The same for a shop whose own order has no plan.
Conflict conflict_in_kept_order(const Shop& shop);

}  // namespace ingot::shop::job_sets
