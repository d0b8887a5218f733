#pragma once

#include "methods/job_sets/search.hpp"
#include "methods/priced_sets/goal.hpp"

namespace ingot::priced_sets {

/// Both sides of a front, valid whenever the search stopped.
struct Found {
    Known known;
    /// No plan beats it. It is above the horizon of `extent_of_costs` where there is no plan.
    Polyline bound;
    /// An order that keeps the deadlines, but whose costs overflow.
    Order overflowing;
};

/// What the method needs to know of the problem beside its shop.
struct Terms {
    /// Empty if the order is free. With several machines, it has every break.
    Order kept;
    /// Whether a gap is a share of the front's first time.
    bool scaled_by_first = false;
};

Method method();

Found search(const Shop& shop, Terms terms, const Purpose& purpose, const job_sets::Effort& effort,
             Limits& limits);

}  // namespace ingot::priced_sets
