#pragma once

#include <cstdint>
#include <vector>

#include "methods/plant/route.hpp"
#include "search/limits.hpp"

namespace ingot::shop::plant {

struct AnnealingRun {
    /// The run hovers about this budget, by steering the price of resource from this first one.
    double budget = 0;
    double price = 0;
    bool steers = true;
    /// The first temperature, as a share of what the mean job adds to the time.
    double heat = 0;
    double steps = 0;
    std::uint64_t seed = 0;
};

struct Annealed {
    /// The plans on the way that keep every limit, and that neither the rival line nor another of
    /// them beats. There are no more than a few hundred.
    std::vector<Route> plans;
    /// Where the run ended, which may break a limit, and its price there.
    Route last;
    double price = 0;
};

/// Simulated annealing, a primal heuristic: it finds plans, and never changes a bound. The result
/// depends only on the arguments, unless the limits stop it.
Annealed anneal(const Plant& plant, const Route& start, AnnealingRun run, PolylineView rival,
                Limits& limits);

}  // namespace ingot::shop::plant
