#include "methods/sequencing/penalty_grid.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/tolerances.hpp"

namespace ingot::sequencing {
namespace {

// The grid reaches this many times the plan's highest penalty. Above the plan, each cell is wider
// than the last by the second factor.
constexpr double reach = 16;
constexpr double widening = 1.1;
// A cell spans between these numbers of mean positions.
constexpr double narrowest_cell = 1.0 / 256;
constexpr double fewest_cells = 16;
// Among the lightest jobs, a position is taken to raise the penalty by at least this share.
constexpr double least_growth = 0.1;

/// (x - ln(1 + x)) / x^2, without cancelling.
double log_remainder(double x) { return x < 1e-4 ? 0.5 - x / 3 : (1 - std::log1p(x) / x) / x; }

/// The integral of the end time across the first `share` of a slot's rise in penalty. On the way,
/// the end time falls to the slot's start as it would if the job were cut into many equal parts.
double integral_across(const Sequence::Slot& slot, double share) {
    const double fallen = (1 + slot.rate) * share * log_remainder(slot.rate * share);
    return slot.penalty_rise() * share * (slot.start + slot.duration() * (1 - fallen));
}

}  // namespace

std::vector<double> penalty_grid(const Sequence& plan, double loss, std::size_t most_points) {
    const auto jobs = static_cast<double>(plan.slots.size());
    double stakes = 0;
    double weight = 0;
    double log_growth = 0;
    for (const Sequence::Slot& slot : plan.slots) {
        stakes += slot.penalty_rise() * slot.duration();
        weight += (1 + (1 + slot.rate) * slot.surplus) / jobs;
        log_growth += std::log1p(slot.rate) / jobs;
    }
    // A cell of `width` mean positions loses about width^2 / 12 of each job's stake, which is its
    // duration times the rise in penalty across it; or width / 2 of that, if the cell is wide.
    const double allowed = stakes > 0 ? loss * plan.time / stakes : 0;
    double width = std::max(std::min(std::sqrt(12 * allowed), 0.5), 2 * allowed);
    width = std::min(width, jobs / fewest_cells);
    width = std::max({width, narrowest_cell, jobs / static_cast<double>(most_points)});

    const Sequence::Slot& first = plan.slots.front();
    const double top = std::min(first.penalty + first.penalty_rise(), tol::largest_penalty / reach);
    const double rate = std::expm1(log_growth);
    const auto rise = [&](double penalty) {
        const double share = rate > 0 ? std::expm1(width * log_growth) / rate : width;
        // Weights can be so uneven that the mean position says nothing of the low penalties.
        return share *
               (std::min(weight, 1 + std::max(rate, least_growth) * penalty) + rate * penalty);
    };
    std::vector<double> grid{1};
    while (grid.back() < reach * top) {
        const double last = grid.back();
        const double next = last + rise(last);
        grid.push_back(std::min(next, reach * top));
        if (last > top || grid.size() > 2 * most_points) width *= widening;
    }
    return grid;
}

std::vector<double> potential_on(const std::vector<double>& grid, const Sequence& plan) {
    std::vector<double> potential(grid.size());
    std::size_t point = grid.size();
    double above = 0;
    for (const Sequence::Slot& slot : plan.slots) {
        const double below = above - integral_across(slot, 1);
        for (; point > 0 && grid[point - 1] >= slot.penalty; --point) {
            const double share = (grid[point - 1] - slot.penalty) / slot.penalty_rise();
            potential[point - 1] = share < 1 ? below + integral_across(slot, share) : above;
        }
        above = below;
    }
    return potential;
}

}  // namespace ingot::sequencing
