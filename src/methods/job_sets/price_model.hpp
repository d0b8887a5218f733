#pragma once

#include "methods/job_sets/time_prices.hpp"

namespace ingot::job_sets {

/// The bound of `TimePrices` as a function of free numbers, a point. Every point gives valid
/// prices. It holds, in this order:
///
///   - the logarithm of a common factor, and of the price of each cell;
///   - with several rows, what each row adds to the price at each node;
///   - for each precedence, the logarithms of a few further prices, which the earlier task pays up
///   to
///     its end, and the later one is paid up to its beginning.
class PriceModel {
public:
    using Vector = std::vector<double>;

    PriceModel(const Shop& shop, std::span<const TimeWindow> windows, TimeGrid grid);

    [[nodiscard]] Index cells() const { return grid_.cells(); }
    [[nodiscard]] bool places_every_task() const;
    [[nodiscard]] Vector first_point() const;

    /// The price of the whole horizon, for each task.
    double mean_cost(const Vector& point);

    /// The least resource of a plan that ends by the horizon, with each task's least cost replaced
    /// by a smooth function that is at most a few times `blur` below it.
    double blurred_bound(const Vector& point, double blur, Vector& gradient);

    /// Adds the mean logarithm of the last cells' prices, times `weight`, and its gradient.
    [[nodiscard]] double late_price_reward(const Vector& point, double weight,
                                           Vector& gradient) const;

    /// The point of the last such call, and its true bound.
    [[nodiscard]] const Vector& last_point() const { return last_point_; }
    [[nodiscard]] double last_bound() const { return last_bound_; }

    TimePrices prices_at(const Vector& point);

private:
    struct Arc {
        Index first = 0;
        Index second = 0;
    };

    void set_prices(const Vector& point);
    /// Fills `costs_` for a task, and returns the least.
    double cost_placements(Index task);
    void add_flow(Index task, const Placement& placement, double weight);
    void find_gradient(Vector& gradient);
    [[nodiscard]] bool has_arcs(Index task) const {
        return !arc_users_.empty() && arc_users_[task];
    }
    /// The value at a place in the grid of a task's row of `paid_` or `pays_`.
    [[nodiscard]] double on_arcs(const Vector& table, Index task, Index cell, double share) const;

    const Shop& shop_;
    TimeGrid grid_;
    Rows rows_;
    std::vector<std::vector<Placement>> placements_;
    std::vector<Arc> arcs_;
    std::vector<bool> arc_users_;
    /// The prices of precedence are linear over this many cells, and have this many nodes.
    Index arc_stride_ = 1;
    Index arc_nodes_ = 0;
    /// The price of a cell at the point 0.
    double unit_ = 1;
    /// Where the rows' and the arcs' numbers begin in a point.
    std::size_t first_of_rows_ = 0;
    std::size_t first_of_arcs_ = 0;

    double factor_ = 1;
    /// The price of each cell, and then that of each part of each arc.
    Vector cell_prices_;
    Vector arc_prices_;
    Vector prices_;
    /// The node from which each entry of `prices_` has its value.
    std::vector<Index> sources_;
    Vector paid_;
    Vector pays_;
    Vector costs_;

    /// The derivatives of the bound by the three tables above.
    Vector flows_;
    Vector paid_flows_;
    Vector pays_flows_;
    Vector last_point_;
    double last_bound_ = -HUGE_VAL;
    double last_blur_ = 0;
};

}  // namespace ingot::job_sets
