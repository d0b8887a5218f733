#pragma once

#include "search/limits.hpp"
#include "shop/plant.hpp"

namespace ingot {

/// Throws InputError, naming the job, if the ratio rule's order with no resource passes 1e300.
void refuse_overflow(const Problem& problem, const shop::Shop& shop);
/// The same for a plant's own order.
void refuse_overflow(const shop::Plant& plant);

/// For an order that keeps the deadlines, but of which no plan could be run forward under a sum
/// criterion.
[[noreturn]] void refuse_costs(const Problem& problem, const shop::Shop& shop, const Order& order);

/// For a shop that is proved to have no plan. Throws NoPlanError, which says why.
[[noreturn]] void refuse_impossible(const Problem& problem, const shop::Shop& shop, Limits& limits);
[[noreturn]] void refuse_impossible(const shop::Plant& plant, Limits& limits);

}  // namespace ingot
