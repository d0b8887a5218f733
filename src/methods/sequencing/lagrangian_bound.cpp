#include "methods/sequencing/lagrangian_bound.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>

#include "methods/sequencing/position_duals.hpp"
#include "numeric/sum.hpp"
#include "numeric/tolerances.hpp"
#include "numeric/vectorised.hpp"

namespace ingot::sequencing {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

// Steps are as long as needed to keep (steps * jobs) near this.
constexpr std::size_t most_cells = 4'000'000;
constexpr std::size_t fewest_steps = 100;

// The grid reaches at least this far below its centre, in the logarithm of the penalty.
constexpr double least_reach = 1e-6;
// With weights it reaches at most this many times the plan's highest penalty, and a job takes this
// many times as long to try.
constexpr double highest_reach = 2;
constexpr std::size_t work_with_weights = 8;

struct Columns {
    const double* rate;
    const double* base;
    const double* least;
    const double* slow_offset;
    const double* fast_offset;

    [[nodiscard]] double cost(std::size_t j, double penalty, double per_rate) const {
        const double slow = base[j] * penalty + slow_offset[j];
        const double fast = least[j] * penalty + fast_offset[j];
        return (slow < fast ? slow : fast) + per_rate * rate[j];
    }
};

INGOT_VECTORISED double least_of_many(const Columns& jobs, std::size_t first, std::size_t last,
                                      double penalty, double per_rate) {
    constexpr std::size_t lanes = 16;
    std::array<double, lanes> best{};
    best.fill(infinity);
    // The last block overlaps the one before, which a minimum does not mind.
    for (std::size_t j = first; j < last; j += lanes) {
        const std::size_t from = std::min(j, last - lanes);
#pragma omp simd
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            const double cost = jobs.cost(from + lane, penalty, per_rate);
            best[lane] = cost < best[lane] ? cost : best[lane];
        }
    }
    for (std::size_t half = lanes / 2; half > 0; half /= 2) {
        for (std::size_t lane = 0; lane < half; ++lane) {
            best[lane] = std::min(best[lane], best[lane + half]);
        }
    }
    return best[0];
}

double least_cost(const Columns& jobs, std::size_t first, std::size_t last, double penalty,
                  double per_rate) {
    if (last - first >= 16) return least_of_many(jobs, first, last, penalty, per_rate);
    double best = infinity;
    for (std::size_t j = first; j < last; ++j)
        best = std::min(best, jobs.cost(j, penalty, per_rate));
    return best;
}

/// The last grid point at or below a penalty, or the first.
std::size_t cell_of(std::span<const double> grid, double penalty) {
    return std::upper_bound(grid.begin() + 1, grid.end(), penalty) - grid.begin() - 1;
}

/// Beyond the last point the table is flat.
double slope_in(std::span<const double> grid, std::span<const double> values, std::size_t cell) {
    if (cell + 1 == grid.size()) return 0;
    return (values[cell + 1] - values[cell]) / (grid[cell + 1] - grid[cell]);
}

}  // namespace

LagrangianBound::LagrangianBound(const Instance& instance)
    : instance_(instance), by_rate_(identity_order(instance.size())) {
    std::ranges::stable_sort(by_rate_, {}, [&](Index j) { return instance.tasks[j].rate; });
    for (const Index j : by_rate_) {
        rate_.push_back(instance.tasks[j].rate);
        base_.push_back(instance.tasks[j].base);
        least_.push_back(instance.tasks[j].least);
        if (weighted()) surplus_.push_back(instance.surplus(j));
    }
    const std::size_t jobs = instance.size();
    const std::size_t count = std::min(jobs, std::max(fewest_steps, most_cells / jobs));
    for (std::size_t step = 0; step < count; ++step) {
        const std::size_t positions = (step + 1) * jobs / count - step * jobs / count;
        positions_.push_back(static_cast<double>(positions));
    }
}

std::size_t LagrangianBound::work_per_point() const {
    return steps() * (weighted() ? work_with_weights * rate_.size() : rate_.size() + 100);
}

/// The penalty that is reached if the step's positions, from one of `penalty`, all hold `job`.
double LagrangianBound::penalty_after(std::size_t step, double penalty, std::size_t job) const {
    const double count = positions_[step];
    const double surplus = weighted() ? surplus_[job] : 0;
    return penalty + count * (1 + surplus) + count * (penalty + surplus) * rate_[job];
}

void LagrangianBound::reset(const Sequence& plan, double price, std::size_t points) {
    price_ = price;
    const std::size_t half = points / 2;
    points_ = 2 * half + 1;
    grid_.clear();
    values_.assign((steps() + 1) * points_, 0);
    if (weighted()) chosen_.resize(values_.size());
    // No step may lead below the grid, so its low end follows the lowest rate.
    double low = 0.25;
    double centre = 1;
    // Above the grid a weight costs nothing, so the grid goes as high as the heaviest job leads,
    // until no job is worth its multiplier there.
    double high = 1;
    const double heaviest = weighted() ? 1 + std::ranges::max(surplus_) : 1;
    const double highest = highest_reach * plan.slots.front().own_penalty();
    auto slot = plan.slots.rbegin();
    for (std::size_t step = 0; step <= steps(); ++step) {
        const double down = std::min(std::log(low / centre), -least_reach);
        const double up = std::max(weighted() ? std::log(high / centre) : -down, 0.7);
        for (std::size_t k = 0; k < points_; ++k) {
            const double share = static_cast<double>(k) / static_cast<double>(half) - 1;
            const double reach =
                std::abs(share) * std::sqrt(std::abs(share)) * (share < 0 ? down : up);
            grid_.push_back(
                std::min(centre * std::exp(reach), tol::largest_penalty / 10 * (3 + share)));
        }
        if (step == steps()) break;
        const double count = positions_[step];
        double rates = 0;
        double surpluses = 0;
        for (auto left = static_cast<std::size_t>(count); left > 0; --left, ++slot) {
            rates += slot->rate;
            surpluses += (1 + slot->rate) * slot->surplus;
        }
        centre += count + surpluses + rates * centre;
        high = std::min(highest, high + count * (heaviest + rate_.back() * (high + heaviest)));
        low = grid_[step * points_];
        low = (low + count + count * rate_.front() * low) * (1 - tol::step_error);
    }
}

std::vector<double> LagrangianBound::first_multipliers(const Sequence& plan) const {
    const PositionDuals duals(instance_, plan, price_, std::min<std::size_t>(steps(), 200));
    std::vector<double> multipliers(plan.slots.size());
    for (std::size_t k = 0; k < plan.slots.size(); ++k) {
        multipliers[plan.slots[k].task] = duals.best_for(k).value;
    }
    return multipliers;
}

/// Within one cell of the next grid the value is linear in the rate, so the jobs that lead into a
/// cell are compared in one vectorised pass.
LagrangianBound::Choice LagrangianBound::choose(std::size_t step, double penalty) const {
    const Columns jobs{rate_.data(), base_.data(), least_.data(), slow_offset_.data(),
                       fast_offset_.data()};
    const auto next_grid = grid(step + 1);
    const auto next_values = values(step + 1);
    const double count = positions_[step];
    const auto next_penalty = [&](double rate) { return penalty + count + count * penalty * rate; };

    Choice best{.value = infinity};
    std::size_t cell = cell_of(next_grid, next_penalty(rate_.front()));
    for (std::size_t first = 0; first < rate_.size();) {
        while (cell + 1 < points_ && next_grid[cell + 1] <= next_penalty(rate_[first])) ++cell;
        std::size_t last = rate_.size();
        if (cell + 1 < points_ && next_grid[cell + 1] <= next_penalty(rate_.back())) {
            const auto inside = [&](double rate) {
                return next_penalty(rate) < next_grid[cell + 1];
            };
            const auto from = rate_.begin() + static_cast<std::ptrdiff_t>(first);
            last = std::partition_point(from, rate_.end(), inside) - rate_.begin();
        }
        const double slope = slope_in(next_grid, next_values, cell);
        const double value = count * least_cost(jobs, first, last, penalty, slope * penalty) +
                             next_values[cell] + slope * (penalty + count - next_grid[cell]);
        if (value < best.value) best = {value, first, last, cell, slope * penalty};
        first = last;
    }
    return best;
}

/// With weights no order of the jobs is that of the cells they lead into. So each job goes up the
/// grid in turn, and the cell only ever rises.
void LagrangianBound::fill_weighted(std::size_t step) {
    const auto penalties = grid(step);
    const auto next_grid = grid(step + 1);
    const auto next_values = values(step + 1);
    const auto best = std::span(values_).subspan(step * points_, points_);
    const auto chosen = std::span(chosen_).subspan(step * points_, points_);
    std::vector<double> slopes(points_);
    std::vector<double> ends(points_, infinity);
    for (std::size_t cell = 0; cell + 1 < points_; ++cell) {
        slopes[cell] = slope_in(next_grid, next_values, cell);
        ends[cell] = next_grid[cell + 1];
    }
    std::ranges::fill(best, infinity);
    const double count = positions_[step];
    for (Index j = 0; j < rate_.size(); ++j) {
        const double surplus = surplus_[j];
        const double growth = 1 + count * rate_[j];
        const double shift = count * (1 + surplus + surplus * rate_[j]);
        const double base = base_[j];
        const double least = least_[j];
        const double slow = slow_offset_[j];
        const double fast = fast_offset_[j];
        std::size_t cell = 0;
        for (std::size_t k = 0; k < points_; ++k) {
            const double own = penalties[k] + surplus;
            const double reached = std::min(growth * penalties[k] + shift, tol::largest_penalty);
            while (ends[cell] <= reached) ++cell;
            const double value = count * std::min(base * own + slow, least * own + fast) +
                                 next_values[cell] + slopes[cell] * (reached - next_grid[cell]);
            if (value < best[k]) {
                best[k] = value;
                chosen[k] = j;
            }
        }
    }
}

double LagrangianBound::evaluate(std::span<const double> multipliers) {
    slow_offset_.clear();
    fast_offset_.clear();
    Sum total;
    double size = 0;
    for (const Index j : by_rate_) {
        slow_offset_.push_back(-multipliers[j]);
        fast_offset_.push_back(price_ * instance_.tasks[j].limit - multipliers[j]);
        total += multipliers[j];
        size += std::abs(multipliers[j]);
    }
    for (std::size_t step = steps(); step-- > 0;) {
        if (weighted()) {
            fill_weighted(step);
            continue;
        }
        for (std::size_t k = step * points_; k < (step + 1) * points_; ++k) {
            values_[k] = choose(step, grid_[k]).value;
        }
    }
    return total.plus(values_[points_ / 2]) - tol::sum_error * size;
}

double LagrangianBound::rest(std::size_t placed, double penalty) const {
    const std::size_t cell = cell_of(grid(placed), penalty);
    return values(placed)[cell] +
           slope_in(grid(placed), values(placed), cell) * (penalty - grid(placed)[cell]);
}

std::pair<std::size_t, std::size_t> LagrangianBound::best_at(std::size_t step,
                                                             std::size_t point) const {
    const double penalty = grid(step)[point];
    if (weighted()) {
        const Index job = chosen_[step * points_ + point];
        return {job, cell_of(grid(step + 1), penalty_after(step, penalty, job))};
    }
    const Columns jobs{rate_.data(), base_.data(), least_.data(), slow_offset_.data(),
                       fast_offset_.data()};
    const Choice choice = choose(step, penalty);
    std::size_t best = choice.first;
    double least = infinity;
    for (std::size_t j = choice.first; j < choice.last; ++j) {
        const double cost = jobs.cost(j, penalty, choice.per_rate);
        if (cost < least) std::tie(least, best) = std::pair(cost, j);
    }
    return {best, choice.cell};
}

/// How often the relaxed optimum uses each job. Interpolation splits it between grid points.
void LagrangianBound::count_uses(std::vector<double>& uses) const {
    uses.assign(rate_.size(), 0);
    std::vector<double> flow(points_);
    std::vector<double> next(points_);
    flow[points_ / 2] = 1;
    for (std::size_t step = 0; step < steps(); ++step) {
        std::ranges::fill(next, 0);
        const double count = positions_[step];
        for (std::size_t k = 0; k < points_; ++k) {
            if (flow[k] < tol::negligible_flow) continue;
            const auto [best, below] = best_at(step, k);
            uses[by_rate_[best]] += count * flow[k];
            const auto cell = grid(step + 1).subspan(below);
            const double reached = penalty_after(step, grid(step)[k], best);
            const double share = cell.size() > 1 ? (reached - cell[0]) / (cell[1] - cell[0]) : 0;
            next[below] += (1 - share) * flow[k];
            if (share > 0) next[below + 1] += share * flow[k];
        }
        flow.swap(next);
    }
}

double LagrangianBound::optimise(std::vector<double>& multipliers, double known, double enough,
                                 std::size_t most_steps, Limits& limits) {
    double best = evaluate(multipliers);
    std::vector<double> trial;
    std::vector<double> uses;
    std::vector<double> direction;
    double length = 0.1;
    int failures = 0;
    bool current = true;
    for (std::size_t step = 0; step < most_steps && best < enough && !limits.poll(); ++step) {
        // The volume algorithm: step from the best multipliers along an average of subgradients.
        count_uses(uses);
        const double share = std::max(0.25, 1 / static_cast<double>(step + 1));
        direction.resize(uses.size());
        double agreement = 0;
        double norm = 0;
        for (std::size_t j = 0; j < uses.size(); ++j) {
            agreement += direction[j] * (1 - uses[j]);
            direction[j] += share * (1 - uses[j] - direction[j]);
            norm += direction[j] * direction[j];
        }
        if (current && agreement > 0) length = std::min(2.0, length * 1.1);
        if (norm < tol::flat_subgradient || known <= best) break;
        trial = multipliers;
        for (std::size_t j = 0; j < trial.size(); ++j) {
            trial[j] += length * (known - best) / norm * direction[j];
        }
        const double value = evaluate(trial);
        current = value > best;
        if (current) {
            best = value;
            multipliers.swap(trial);
            failures = 0;
        } else if (++failures % 10 == 0) {
            length *= 0.66;
        }
    }
    return current ? best : evaluate(multipliers);
}

}  // namespace ingot::sequencing
