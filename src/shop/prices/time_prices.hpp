#pragma once

#include "curve/polyline.hpp"
#include "search/limits.hpp"
#include "shop/prices/placements.hpp"

namespace ingot::shop {

/// A bound from prices on the machine's time (docs/job-sets.md, "Prices of time"). Take a plan that
/// ends at T, by the horizon, and uses R. If its first jobs end at t in a row and use r, then
///
///     R + ceiling(T)  >=  r + price(row, t) + costs - fees - error
///
/// with the costs of all other tasks in the cell of t, and the fees of those of them in that row.
struct TimePrices {
    TimeGrid grid;
    /// The price of all time up to each node, row by row. It never falls along a row.
    std::vector<double> prices;
    /// The highest of the rows at each node, times the number of machines. Only a pass, which needs
    /// one machine, uses the rest of the inequality.
    std::vector<double> ceilings;
    /// Cell by cell. There are no fees with one row.
    std::vector<double> costs;
    std::vector<double> fees;
    /// How much the right-hand side rises if that task is the next to run after a time in that
    /// cell.
    std::vector<double> extras;
    /// The right-hand side before any job has run.
    double level = 0;
    double error = 0;
    /// Rises with the middle of each task, if it had the machine to itself at these prices.
    std::vector<double> middles;

    [[nodiscard]] const double* row(Index number) const {
        return &prices[number * grid.nodes.size()];
    }
    [[nodiscard]] double ceiling(double time) const;

    /// The bound on time at each budget, if R + ceiling(T) >= `least` for every plan that ends by
    /// `horizon`. It is `beyond` where that leaves none.
    [[nodiscard]] Polyline bound(double least, double horizon, double beyond) const;
};

/// What the search for good prices has reached, to go on from.
struct PriceGuess {
    /// Empty at first.
    TimeGrid grid;
    std::vector<double> point;
    /// The price of a cell at the point 0.
    double unit = 0;
    /// Of each cell. With no point, the search starts from them, or if there are none, from those
    /// that suit the makespan.
    std::vector<double> prices;

    /// The next grid, if there is a point.
    [[nodiscard]] TimeGrid finer_grid(double horizon, Index cells) const;
};

struct PriceEffort {
    /// The share of a task's mean cost within which its placements count as nearly as cheap. The
    /// search goes from the first to the second in steps.
    double first_smoothing = 0;
    double last_smoothing = 0;
    int calls_per_smoothing = 0;
    /// Stop once every plan that ends by the horizon is shown to use this much.
    double enough = 0;
    /// About what the known plans that end by the horizon use. The search shrinks what the bound
    /// lacks of that: as a resource, or as a time, which is that divided by the last prices.
    double known = 0;
    bool as_time = false;
    /// Holds each cell's price away from 0, from where it would hardly rise again. This fades with
    /// the smoothing.
    bool with_barrier = false;
    /// Whether the result needs its tables by cell and task.
    bool for_pass = true;
};

/// Any prices give a valid bound, so this only looks for good ones, and may stop at any time. Empty
/// if some task has no placement, which proves that no plan ends by the horizon.
std::optional<TimePrices> find_time_prices(const Shop& shop, std::span<const TimeWindow> windows,
                                           TimeGrid grid, PriceEffort effort, PriceGuess& guess,
                                           Limits& limits);

}  // namespace ingot::shop
