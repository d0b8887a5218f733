#pragma once

#include <span>
#include <vector>

#include "methods/sequencing/sequence.hpp"
#include "search/limits.hpp"

namespace ingot::sequencing {

/// The Lagrangian bound at one price. "Each job once" is relaxed with a multiplier for each job,
/// and what is left is solved by dynamic programming over (position, penalty), from the back. The
/// value is concave in the penalty, so interpolating it on a grid stays below it.
///
/// Large instances take several positions in one step, which weakens the bound but keeps it valid.
class LagrangianBound {
public:
    explicit LagrangianBound(const Instance& instance);

    /// Lays the grid around a good plan's penalties, with `points` at each position.
    void reset(const Sequence& plan, double price, std::size_t points);

    /// A start for `optimise`: each job's least cost over the plan's positions, less that
    /// position's dual. If the plan is optimal to first order, the relaxation gains nothing by
    /// leaving it.
    [[nodiscard]] std::vector<double> first_multipliers(const Sequence& plan) const;

    /// Fills the table, and returns a value that no plan is priced below.
    double evaluate(std::span<const double> multipliers);

    /// Raises the bound by subgradient steps, leaving the best multipliers and their table. `known`
    /// is the price of some plan. Stops early at `enough`.
    double optimise(std::vector<double>& multipliers, double known, double enough,
                    std::size_t most_steps, Limits& limits);

    /// With `placed` jobs at the back, the others cost at least this plus their multipliers when
    /// the last of them has `penalty`. Only for a table with one position in each step.
    [[nodiscard]] double rest(std::size_t placed, double penalty) const;

    [[nodiscard]] std::span<const double> grid(std::size_t step) const {
        return std::span(grid_).subspan(step * points_, points_);
    }
    [[nodiscard]] std::span<const double> values(std::size_t step) const {
        return std::span(values_).subspan(step * points_, points_);
    }

    /// The arithmetic of one evaluation, for each point of the grid.
    [[nodiscard]] std::size_t work_per_point() const;

private:
    struct Choice {
        double value = 0;
        /// The jobs, in the order of rate_, among which the best is.
        std::size_t first = 0;
        std::size_t last = 0;
        /// Their next penalties lie in this cell of the next step's grid.
        std::size_t cell = 0;
        double per_rate = 0;
    };

    [[nodiscard]] std::size_t steps() const { return positions_.size(); }
    [[nodiscard]] Choice choose(std::size_t step, double penalty) const;
    [[nodiscard]] bool weighted() const { return !instance_.weights.empty(); }
    [[nodiscard]] double penalty_after(std::size_t step, double penalty, std::size_t job) const;
    void fill_weighted(std::size_t step);
    /// The best job at a point of the grid, and the cell of the next grid that it leads into.
    [[nodiscard]] std::pair<std::size_t, std::size_t> best_at(std::size_t step,
                                                              std::size_t point) const;
    void count_uses(std::vector<double>& uses) const;

    const Instance& instance_;
    /// The tasks by rising rate, one array for each field.
    Order by_rate_;
    std::vector<double> rate_;
    std::vector<double> base_;
    std::vector<double> least_;
    std::vector<double> surplus_;
    std::vector<double> slow_offset_;
    std::vector<double> fast_offset_;
    /// How many positions each step fills.
    std::vector<double> positions_;
    std::size_t points_ = 0;
    double price_ = 0;
    std::vector<double> grid_;
    std::vector<double> values_;
    /// With weights, the job behind each value.
    std::vector<Index> chosen_;
};

}  // namespace ingot::sequencing
