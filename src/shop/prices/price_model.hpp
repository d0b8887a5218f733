#pragma once

#include "shop/prices/side_prices.hpp"
#include "shop/prices/time_prices.hpp"

namespace ingot::shop {

/// The Lagrangian dual as a function of unconstrained variables, a *point*. Every point gives valid
/// prices, so the ascent needs no constraints. A point holds, in this order:
///
/// 1. the logarithm of a common factor, and that of each cell's price;
/// 2. with several rows, what each row adds at each node but the last, and at all of those nodes;
/// 3. the variables of the prices on precedences and batches.
class PriceModel {
public:
    /// It chooses the unit if that is 0.
    PriceModel(const Shop& shop, std::span<const TimeWindow> windows, TimeGrid grid, double unit);

    [[nodiscard]] bool places_every_task() const;
    /// The number of placements and prices that one evaluation goes over.
    [[nodiscard]] double size() const;

    /// About the same prices on this grid, whose cells each lie inside one of the guess's.
    [[nodiscard]] PriceGuess carried_over(const PriceGuess& guess) const;

    /// The price of all machines' time up to the horizon, divided by the number of tasks.
    double mean_cost(const Table& point);

    /// The smoothed dual, and its gradient. It is a lower bound on the resource of a plan that ends
    /// by the horizon. Each task's least cost is replaced by a smooth minimum, which is lower by a
    /// few times `smoothing` at most.
    double smoothed_bound(const Table& point, double smoothing, Table& gradient);

    /// The point of the last such call, and its true bound.
    [[nodiscard]] const Table& last_point() const { return last_point_; }
    [[nodiscard]] double last_bound() const { return last_bound_; }

    /// The mean logarithm of the prices of that many last cells, times `weight`. It adds its
    /// gradient.
    [[nodiscard]] double reward_for_last(Index late, const Table& point, double weight,
                                         Table& gradient) const;

    const Table& cell_prices_at(const Table& point);
    TimePrices prices_at(const Table& point, bool for_pass);

private:
    [[nodiscard]] Index cells() const { return grid_.cells(); }
    [[nodiscard]] Index row_of(Index task) const { return rows_.of(shop_.tasks[task].kind); }
    [[nodiscard]] bool has_side_prices(Index task) const {
        return arcs_.touch(task) || !batches_.empty();
    }

    [[nodiscard]] Table first_point(const Table& prices) const;
    void set_prices(const Table& point);
    /// Fills `costs_` for a task, and returns the least.
    double cost_placements(Index task);
    /// Spreads a task over its cheap placements with the weights of the smooth minimum, adds that
    /// to the gradient, and returns the sum of the weights.
    double place(Index task, double least, double smoothing, Table& gradient);
    void add_side_flows(Index task, Table& gradient);
    void finish_gradient(Table& gradient);
    /// These two read `costs_`, so `cost_placements` must have run for the task.
    [[nodiscard]] double middle_of(Index task, double least) const;
    void tabulate(Index task, double highest, TimePrices& result);

    const Shop& shop_;
    std::span<const TimeWindow> windows_;
    TimeGrid grid_;
    std::size_t nodes_;
    Rows rows_;
    std::vector<std::vector<Placement>> placements_;
    /// Where the rows' and the side prices' numbers begin in a point, and its size.
    std::size_t first_of_rows_;
    std::size_t first_of_sides_;
    std::size_t numbers_;
    ArcPrices arcs_;
    BatchPrices batches_;
    /// The price of a cell at the point 0.
    double unit_;

    double factor_ = 1;
    double whole_price_ = 0;
    Table cell_prices_;
    /// The price of all time up to each node, row by row, less the steps of the fees. It never
    /// falls along a row.
    Table prices_;
    /// The node from which each entry of `prices_` has its value.
    std::vector<Index> sources_;

    /// For one task: what it is paid at its beginning in each row and pays at its end; the costs of
    /// its placements, and the weights of the cheap ones; and how much of it begins and ends at
    /// each node.
    Table paid_;
    Table pays_;
    Table costs_;
    std::vector<std::pair<std::size_t, double>> weights_;
    Table begins_;
    Table ends_;
    Table scratch_;

    /// The derivatives of the bound by `prices_`, by the fees' steps and ramps, and by the
    /// logarithm of `factor_`.
    Table flows_;
    Table step_flows_;
    Table ramp_flows_;
    double by_factor_ = 0;

    Table last_point_;
    double last_bound_ = -HUGE_VAL;
    double last_smoothing_ = 0;
};

}  // namespace ingot::shop
