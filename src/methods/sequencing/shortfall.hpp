#pragma once

#include <vector>

#include "curve/envelope.hpp"
#include "methods/sequencing/confined.hpp"
#include "methods/sequencing/hull_edge.hpp"

namespace ingot::sequencing {

/// Why a line at one price stays below the envelope where it is furthest from it. The parts are
/// shares of the time there, and each has its own remedy.
struct Shortfall {
    /// From the line through the hull's edge up to the hull: cut the budgets.
    double sag = 0;
    /// From the hull up to the envelope: cut the range of `task`, at `amount` above its low end.
    double above_hull = 0;
    /// About how far below the hull the relaxation stays because the plans that it mixes there are
    /// far apart. The same cut removes that.
    double spread_loss = 0;
    Index task = 0;
    double amount = 0;
    /// The envelope there.
    Point worst;

    [[nodiscard]] double total() const { return sag + above_hull; }
};

/// Over the range of `envelope`, with all of it counted as sag.
Shortfall rough_shortfall_of(const Confined& confined, const HullEdge& edge,
                             const Envelope& envelope);

/// Over the range of `envelope`, for the hull of `orders`.
Shortfall shortfall_of(const Instance& whole, const Confined& confined, const HullEdge& edge,
                       std::vector<IncumbentPtr> orders, const Envelope& envelope);

}  // namespace ingot::sequencing
