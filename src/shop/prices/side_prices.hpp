#pragma once

#include "shop/prices/placements.hpp"

// Prices on two facts that placing each task alone would lose: that one task follows another, and
// that a task's kind must be set up (docs/job-sets.md, "Precedence and batches"). Tables are by
// node.

namespace ingot::shop {

using Table = std::vector<double>;

/// Keeps a price far inside the range of a double.
inline double bounded_exp(double x) { return std::exp(std::clamp(x, -60.0, 60.0)); }

/// A function of the nodes that rises from 0, straight from each of a few knots to the next. Its
/// numbers in a point are the logarithms of a common factor and of each rise.
class Ramps {
public:
    /// Takes its numbers from `next_number` on, and moves that.
    Ramps(std::vector<Index> knots, std::size_t& next_number);

    /// Starts each rise in proportion to the price of the cell in which it begins, given as
    /// logarithms.
    void start(std::span<const double> cells, Table& point) const;
    void set(const Table& point, double factor);
    [[nodiscard]] double total() const { return total_; }
    void add_to(std::span<double> table, double sign) const;

    /// For a bound that holds the function times `flows` and `sign`, and its total times
    /// `of_total`. Returns that part of the bound.
    double add_gradient(std::span<const double> flows, double sign, double of_total,
                        Table& gradient) const;

private:
    std::vector<Index> knots_;
    std::size_t first_number_;
    Table rises_;
    double total_ = 0;
};

/// For each precedence, a price that the earlier task pays up to its end, and the later one is paid
/// up to its beginning.
class ArcPrices {
public:
    ArcPrices(const Shop& shop, Index cells, std::size_t& next_number);

    void start(std::span<const double> cells, Table& point) const;
    void set(const Table& point, double factor);
    [[nodiscard]] bool touch(Index task) const {
        return !of_task_.empty() && !of_task_[task].empty();
    }
    [[nodiscard]] double total() const;
    void add_to(Index task, std::span<double> paid, std::span<double> pays) const;
    /// From how much of the task begins and ends at each node.
    double add_gradient(Index task, std::span<const double> begins, std::span<const double> ends,
                        Table& gradient) const;

private:
    struct Arc {
        Index second = 0;
        Ramps price;
    };

    std::vector<Arc> arcs_;
    std::vector<std::vector<std::size_t>> of_task_;
};

/// For each task that shares its row with others, a fee for beginning soon after its release. The
/// fee is paid back to every batch of that row: as the machine enters the row, or as the fee rises
/// while it is there. Fees are a step less a ramp.
class BatchPrices {
public:
    BatchPrices(const Shop& shop, const TimeGrid& grid, std::size_t& next_number);

    [[nodiscard]] bool empty() const { return fees_.empty(); }
    void start(std::span<const double> cells, Table& point) const;
    void set(const Table& point, double factor);
    [[nodiscard]] double total() const;
    void add_fee(Index task, std::span<double> table, double sign) const;

    /// Row by row, the sums of the steps and of the ramps.
    [[nodiscard]] const Table& steps() const { return steps_; }
    [[nodiscard]] const Table& ramps() const { return ramps_; }

    /// From how much of the task begins at each node.
    double add_gradient(Index task, std::span<const double> begins, Table& gradient) const;
    /// From the derivatives of the bound by `steps` and `ramps`.
    double add_row_gradient(const Table& of_steps, const Table& of_ramps, Table& gradient) const;

private:
    struct Fee {
        Index row = 0;
        /// The first node after the step.
        Index step = 0;
        Ramps fall;
    };

    std::size_t nodes_;
    std::vector<std::optional<Fee>> fees_;
    Table steps_;
    Table ramps_;
};

}  // namespace ingot::shop
