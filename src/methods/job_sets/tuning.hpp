#pragma once

#include "shop/tuning.hpp"

// The numbers that steer the search for a makespan front. Those in shop/tuning.hpp apply too.

namespace ingot::shop::tuning {

// Long work must heed the limits, but a stopped search should not lose the orders that it has
// found.
constexpr Index tasks_for_slow_start = 1000;  // tasks; above it, first orders are polled
constexpr double steps_after_stop = 3e6;      // steps that are still spent on those orders

// The front of one order covers many budgets, so few of the plans that a searcher finds need their
// own.
constexpr std::size_t most_orders_of_finds = 6;  // orders in a round

// A lower band has a tighter threshold, but each needs prices of its own. So a band is cut only if
// its height explains much of its gap.
constexpr double tolerable_loss_of_band = 0.6;    // of the gap at its top
constexpr double least_share_left_in_band = 0.5;  // of the Lagrangian gap; the least that counts
constexpr double most_bands = 64;                 // bands
constexpr double least_gap_to_cut = 2e-3;         // a relative gap, for a band at a jump
constexpr double share_of_jump = 0.3;             // of that gap, which the band must hold

// On several machines no pass closes a wide gap. It gets bounds from below.
constexpr double wide_gap = 0.025;      // a relative gap
constexpr double bands_from_below = 6;  // bands on the whole front
constexpr int horizons_per_step = 2;    // horizons
constexpr int budgets_to_try = 16;      // budgets, of which the worst gets the horizon

// A low horizon is easy to rule out, but gains little. So its share of the way into the gap adapts.
constexpr double horizon_growth = 1.5;       // times, if the last horizon was ruled out
constexpr double horizon_decay = 0.6;        // times, if it was not
constexpr double least_horizon_share = 0.1;  // of the gap
constexpr double most_horizon_share = 0.5;   // of the gap

// Prices start afresh if they are stuck far below the best bound, or were made for another horizon.
constexpr double far_below = 0.1;           // of the gap
constexpr double least_progress = 0.02;     // of the gap, since the last horizon
constexpr double change_of_horizon = 0.02;  // of the horizon

// The ascent aims a little above the known plans, so that prices do not vanish where those use
// nothing.
constexpr double spare_resource = 0.005;       // of all resource
constexpr double spare_resource_below = 0.05;  // of all resource, for a bound from below

// Explaining why there is no plan takes many searches, and should still take only seconds.
constexpr std::size_t steps_per_question = 4'000'000;  // steps of each search
constexpr std::size_t most_tasks_to_move = 6;          // tasks for which a new deadline is sought
constexpr int most_halvings_of_deadline = 40;          // halvings

}  // namespace ingot::shop::tuning
