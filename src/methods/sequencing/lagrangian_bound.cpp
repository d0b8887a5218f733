#include "methods/sequencing/lagrangian_bound.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "numeric/sum.hpp"
#include "numeric/tolerances.hpp"

namespace ingot::sequencing {

LagrangianBound::LagrangianBound(const Instance& instance, double price, std::vector<double> grid,
                                 Limits& limits)
    : limits_(limits),
      price_(price),
      jobs_(instance, price),
      grid_(std::move(grid)),
      per_width_(grid_.size()),
      table_(grid_.size() + 1) {
    for (std::size_t cell = 0; cell + 1 < grid_.size(); ++cell) {
        per_width_[cell] = 1 / (grid_[cell + 1] - grid_[cell]);
    }
}

bool LagrangianBound::must_stop(std::size_t point) {
    constexpr std::size_t work_between_polls = 2'000'000;
    return (point + 1) % (1 + work_between_polls / jobs_.size()) == 0 && limits_.poll();
}

bool LagrangianBound::is_wide(std::size_t point) const {
    return point + 1 < grid_.size() &&
           jobs_.highest_rise(grid_[point]) < grid_[point + 1] - grid_[point];
}

/// Looks downwards from the cell `above`.
inline LagrangianBound::Landing LagrangianBound::landing(std::size_t point, Index job,
                                                         std::size_t above) const {
    const double penalty = grid_[point];
    // The rise is kept apart from the penalty, to which it may add less than a last bit.
    const double rise = std::min(jobs_.rise(job, penalty), grid_.back());
    std::size_t cell = above - (grid_[above] - penalty > rise ? 1 : 0);
    while (grid_[cell] - penalty > rise) --cell;
    return {cell, (rise - (grid_[cell] - penalty)) * per_width_[cell]};
}

/// The value after a job, of paths that do not start with it again.
inline double LagrangianBound::onward(Landing landing, Index job) const {
    const double low = table_[landing.cell].without(job);
    return low + landing.share * (table_[landing.cell + 1].without(job) - low);
}

std::vector<double> LagrangianBound::multipliers_for(std::span<const double> potential) {
    for (std::size_t point = 0; point < grid_.size(); ++point) table_[point] = {potential[point]};
    std::vector<double> multipliers(jobs_.size(), HUGE_VAL);
    cells_.assign(jobs_.size(), static_cast<Index>(grid_.size() - 1));
    for (std::size_t point = grid_.size(); point-- > 0 && !must_stop(point);) {
        if (is_wide(point)) {
            const double slope = (potential[point + 1] - potential[point]) * per_width_[point];
            jobs_.lower_to_cost(grid_[point], slope, multipliers);
            continue;
        }
        for (Index j = 0; j < jobs_.size(); ++j) {
            const Landing to = landing(point, j, cells_[j]);
            cells_[j] = static_cast<Index>(to.cell);
            multipliers[j] = std::min(
                multipliers[j], jobs_.cost(j, grid_[point]) + (onward(to, j) - potential[point]));
        }
    }
    return multipliers;
}

/// Such a cell holds many positions, so little is lost by letting a job follow itself.
void LagrangianBound::fill_wide(std::size_t point, std::span<const double> multipliers) {
    const auto [job, cost_per_rise] = jobs_.cheapest_rise(grid_[point], multipliers);
    const double value = table_[point + 1].best + cost_per_rise * (grid_[point + 1] - grid_[point]);
    table_[point] = value < 0 ? Entry{value, value, job, job} : Entry{};
}

void LagrangianBound::fill(std::size_t point, std::span<const double> multipliers) {
    Entry entry;
    const auto consider = [&](Index job, double value) {
        if (value >= entry.second) return;
        if (value < entry.best) {
            entry = {value, entry.best, job, entry.best_job};
        } else {
            entry.second = value;
            entry.second_job = job;
        }
    };
    const double penalty = grid_[point];
    staying_.clear();
    // A job that leads into its own cell rests on the value that is being computed. Solving for
    // that value, the job is repeated until it reaches the next point.
    double repeated = 0;
    Index repeater = nobody;
    for (Index j = 0; j < jobs_.size(); ++j) {
        const Landing to = landing(point, j, cells_[j]);
        cells_[j] = static_cast<Index>(to.cell);
        const double cost = jobs_.cost(j, penalty) - multipliers[j];
        if (to.cell > point) {
            consider(j, cost + onward(to, j));
            continue;
        }
        const double value = table_[point + 1].without(j) + cost / to.share;
        staying_.emplace_back(j, value);
        if (value < repeated) std::tie(repeated, repeater) = std::pair(value, j);
    }
    if (repeated < entry.best) consider(repeater, repeated);
    const double best = entry.best;
    for (const auto& [j, value] : staying_) {
        if (j != entry.best_job)
            consider(j, best + landing(point, j, point).share * (value - best));
    }
    table_[point] = entry;
}

double LagrangianBound::evaluate(std::span<const double> multipliers) {
    // Above the last point each job is counted at most once, at its cost there.
    const std::size_t last = grid_.size() - 1;
    Sum top;
    Sum total;
    double size = 0;
    beyond_.clear();
    for (Index j = 0; j < jobs_.size(); ++j) {
        total += multipliers[j];
        size += std::abs(multipliers[j]);
        const double cost = jobs_.cost(j, grid_[last]) - multipliers[j];
        if (cost >= 0) continue;
        top += cost;
        beyond_.push_back(j);
    }
    table_[last] = {top.value(), top.value()};
    cells_.assign(jobs_.size(), static_cast<Index>(last));
    double deepest = 0;
    for (std::size_t point = last; point-- > 0;) {
        if (must_stop(point)) return -HUGE_VAL;
        if (is_wide(point)) {
            fill_wide(point, multipliers);
        } else {
            fill(point, multipliers);
        }
        deepest = std::min(deepest, table_[point].best);
    }
    // Each job of a real plan takes one step through the table.
    error_ =
        (tol::sum_error + tol::step_error * static_cast<double>(jobs_.size())) * (size - deepest);
    const double bound = total.plus(table_[0].best) - error_;
    return std::isfinite(bound) ? bound : -HUGE_VAL;
}

void LagrangianBound::count_uses(std::vector<double>& uses) const {
    uses.assign(jobs_.size(), 0);
    // Interpolation splits the path between grid points, and there between the two entries.
    struct Flow {
        double best = 0;
        double second = 0;
    };
    std::vector<Flow> flows(table_.size());
    flows[0].best = 1;
    const auto arrive = [&](std::size_t point, Index job, double flow) {
        (job == table_[point].best_job ? flows[point].second : flows[point].best) += flow;
    };
    const auto leave = [&](std::size_t point, Index job, double flow) {
        if (job == nobody || flow == 0) return;
        const double reached = grid_[point] + jobs_.rise(job, grid_[point]);
        const auto above = std::upper_bound(grid_.begin(), grid_.end() - 1, reached);
        const Landing to = landing(point, job, above - grid_.begin());
        if (to.cell == point && job == table_[point].best_job) {
            uses[job] += flow / to.share;
            return arrive(point + 1, job, flow);
        }
        uses[job] += flow;
        arrive(to.cell, job, flow * (1 - to.share));
        arrive(to.cell + 1, job, flow * to.share);
    };
    const std::size_t last = grid_.size() - 1;
    for (std::size_t point = 0; point < last; ++point) {
        leave(point, table_[point].second_job, flows[point].second);
        leave(point, table_[point].best_job, flows[point].best);
    }
    for (const Index j : beyond_) uses[j] += flows[last].best;
}

RestBound LagrangianBound::for_rests(std::span<const double> multipliers, bool with_debts) {
    evaluate(multipliers);
    std::vector<double> values(grid_.size());
    for (std::size_t point = 0; point < grid_.size(); ++point) values[point] = table_[point].best;
    std::vector<double> charges(grid_.size() * jobs_.size());
    const std::size_t last = grid_.size() - 1;
    // The search subtracts one charge from a sum of them, so none may swamp the others.
    double most_debt = 0;
    for (const double multiplier : multipliers) most_debt += std::abs(multiplier);
    most_debt = with_debts ? most_debt / jobs_.size() : 0;
    for (Index j = 0; j < jobs_.size(); ++j) {
        double debt = std::max(0.0, jobs_.cost(j, grid_[last]) - multipliers[j]);
        charges[last * jobs_.size() + j] = multipliers[j] + std::min(debt, most_debt);
        Landing to{last};
        for (std::size_t point = last; point-- > 0;) {
            to = landing(point, j, to.cell);
            const Entry& entry = table_[point];
            const double value = jobs_.cost(j, grid_[point]) - multipliers[j] + onward(to, j);
            debt = j == entry.best_job ? 0 : std::clamp(value - entry.second, 0.0, debt);
            charges[point * jobs_.size() + j] = multipliers[j] + std::min(debt, most_debt);
        }
    }
    return {price_, 2 * error_, grid_, std::move(values), std::move(charges)};
}

}  // namespace ingot::sequencing
