#pragma once

#include <array>
#include <functional>

#include "curve/frontier.hpp"
#include "solve/shop/amount_book.hpp"
#include "solve/shop/shop_units.hpp"

namespace ingot {

/// A front in the shop's units.
struct ShopBounds {
    /// Never empty.
    Frontier plans;
    /// The plans at the slow and the fast end of any part of a segment. It is asked by rising
    /// resource.
    std::function<std::array<AmountPlan, 2>(const Segment&)> plans_of;
    /// No plan beats it, and none exists where it is above `horizon`.
    Polyline bound;
    double horizon = 0;
};

/// The lines, book, gap and status, for the budgets of `range` if there is one, which must hold a
/// plan. For the part of a front that answers one question, `whole` is false, and the bound is kept
/// as it is.
Front shop_front(const Problem& problem, ShopBounds bounds, std::optional<Range> range, bool whole);

}  // namespace ingot
