#pragma once

#include "shop/time_windows.hpp"

namespace ingot::shop {

/// Rising times from 0 to a horizon, between which a price of time is linear.
struct TimeGrid {
    std::vector<double> nodes;

    [[nodiscard]] Index cells() const { return static_cast<Index>(nodes.size() - 1); }
    [[nodiscard]] Index cell_of(double time) const {
        const auto next = std::upper_bound(nodes.begin() + 1, nodes.end() - 1, time);
        return static_cast<Index>(next - nodes.begin() - 1);
    }
    [[nodiscard]] double width(Index cell) const { return nodes[cell + 1] - nodes[cell]; }
    /// How far a time is through a cell.
    [[nodiscard]] double share_of(Index cell, double time) const {
        return (time - nodes[cell]) / (nodes[cell + 1] - nodes[cell]);
    }
};

/// How many cells a grid should have after that many passes, if the mean task is placed in that
/// share of them.
Index cells_for(const Shop& shop, int passes, double share = 1);

/// That share, for some windows.
double share_placed(const TimeGrid& grid, std::span<const TimeWindow> windows);

/// A grid of about that many cells, of which each holds as many of the rising `ends`.
TimeGrid grid_for(std::span<const double> ends, double horizon, Index cells);

/// The same nodes up to another horizon. If that leaves far fewer cells than asked for, the dearest
/// are divided until there are that many. `prices` has one for each cell, in any unit.
TimeGrid finer_grid(const TimeGrid& grid, std::span<const double> prices, double horizon,
                    Index cells);

/// What the machine last ran. With few kinds, each has a price of time of its own, in a row of its
/// own; so has the start. With many kinds, or no changeovers, there is one row.
struct Rows {
    explicit Rows(const Shop& shop);

    [[nodiscard]] Index of(Kind kind) const { return count > 1 ? kind : 0; }

    Index count = 1;
};

/// A task on the machine, from the beginning of its changeover, in some row, to its end. Each of
/// the two is a cell and a share of that cell.
struct Placement {
    std::uint16_t from_row = 0;
    std::uint16_t from_cell = 0;
    std::uint16_t to_cell = 0;
    double from_share = 0;
    double to_share = 0;
    /// With the cost of its end.
    double resource = 0;
};

/// For each task, placements among which is its cheapest, whatever the prices on the grid are
/// (docs/job-sets.md, "Prices of time").
std::vector<std::vector<Placement>> placements_on(const TimeGrid& grid, const Shop& shop,
                                                  std::span<const TimeWindow> windows);

/// About what they take, and with them the tables of a pass.
std::size_t bytes_of_prices(const TimeGrid& grid, const Shop& shop,
                            std::span<const TimeWindow> windows, bool for_pass);

}  // namespace ingot::shop
