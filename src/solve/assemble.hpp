#pragma once

#include <span>

#include "curve/polyline.hpp"
#include "ingot/front.hpp"
#include "search/window.hpp"

namespace ingot {

/// A range of resource that one incumbent serves.
struct Interval {
    double from = 0;
    double to = 0;
    const Incumbent* incumbent = nullptr;
};

/// The front's two sides, in the solver's units.
struct Bounds {
    Polyline upper;
    /// Empty if `upper` is proved.
    Polyline lower;
    /// The plans behind `upper`, whose incumbents the windows own.
    std::vector<Interval> intervals;

    [[nodiscard]] double gap() const;
};

/// Joins adjacent windows. Where the envelope jumps up, the plan before the jump goes on.
Bounds join(std::span<const Window> windows);

struct Finish {
    /// The gap that the user accepts. What the search left of it is spent on fewer points.
    double goal = 0;
    /// False for the part of a front that answers one question, which is not thinned.
    bool whole = true;
    double most_upper_room = 1;
};

/// The points, lower bound, gap and status of a search. The gap
/// is measured on the lines that are returned.
Front finish_front(Bounds bounds, const Units& units, Finish finish);

}  // namespace ingot
