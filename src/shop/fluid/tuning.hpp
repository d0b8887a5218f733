#pragma once

#include <cstddef>

#include "model/instance.hpp"

// The numbers that steer the fluid bound. They decide how quickly it rises, and never whether it is
// valid. A *step* of work takes about as long as running one job once.
namespace ingot::shop::fluid::tuning {

// With fewer jobs, the other bounds are stronger and quick enough.
constexpr Index fewest_jobs = 150;  // jobs

// How the flow settles at one price. Further prices gain more than further runs would.
constexpr int runs = 130;                  // runs of the flow
constexpr double first_step = 0.3;         // of a job's range of resource
constexpr double last_step = 0.01;         // of that range
constexpr double weight_of_newest = 0.2;   // in a job's mean wait and mean price
constexpr double share_before_mean = 0.4;  // of the runs
constexpr double least_work = 1e-6;        // of the mean duration, so that an urgency is finite

// The grid of the mean prices.
constexpr double cells_per_job = 2;      // cells, beside those that releases begin
constexpr double fewest_cells = 200;     // cells
constexpr double wider_last_cells = 4;   // times, after the last release
constexpr double overrun_of_grid = 1.3;  // times the end of the flow
constexpr double precision = 2e-4;       // of a job's least payment

// Which budgets get a price.
constexpr double least_gap = 0.05;         // a relative gap, which this bound would hardly narrow
constexpr std::size_t steps_of_round = 2;  // prices
constexpr std::size_t most_prices = 48;    // prices
constexpr std::size_t prices_of_question = 8;  // prices, for one plan
constexpr double loss_of_price = 0.04;      // of the gap at a budget that a price serves, at most
constexpr int patience = 6;                 // prices in a row that do not raise the bound
constexpr std::size_t bytes_of_job = 2000;  // bytes, for all of that

// Plans between those of two prices keep the steps of the front low.
constexpr double step_of_mixtures = 0.05;  // of the time, from one to the next
constexpr double most_mixtures = 24;       // plans

constexpr double steps_of_job = 20;       // steps for a job in one run
constexpr double steps_of_visit = 2;      // steps for a node of the tree of moments
constexpr Index jobs_between_polls = 64;  // jobs

}  // namespace ingot::shop::fluid::tuning
