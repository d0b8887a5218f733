#pragma once

#include <array>

#include "shop/tuning.hpp"

// The numbers that steer the search for the front of a sum. Those in shop/tuning.hpp apply too.

namespace ingot::shop::tuning {

// Small and large shops

/// Above this many tasks, a band is cut before its first pass, which is slow in a wide band. From
/// the second number on, a shop is large: that holds for every pass, and its tasks get cutoffs.
inline constexpr Index few_tasks = 40;
inline constexpr Index tasks_of_large_shop = 150;
/// The gap to which the first orders' fronts are drawn. Later plans replace most of them.
inline constexpr double first_precision = 0.002;
inline constexpr double first_precision_if_large = 0.02;
/// A quick plan of one order may take this many segments in all, and keeps this many at each
/// position.
inline constexpr std::size_t segments_of_quick_plan = 250'000;
inline constexpr std::size_t fewest_quick_segments = 12;
/// The front of one route may take this many segments in all, and always gets this many plans.
inline constexpr std::size_t segments_of_one_route = 8'000'000;
inline constexpr std::size_t fewest_plans = 4;
/// A route's front is drawn to within this share of its band's gap, since more would not show.
inline constexpr double share_for_routes = 0.02;

// Passes

/// A pass is quick if its threshold is low, and settles the band only at the peak. With K the best
/// known value, L the Lagrangian bound and P the peak, the first threshold is K + max(first_reach *
/// (K - L), least_reach * (P - K)). Each complete pass multiplies its distance from K by
/// reach_growth.
inline constexpr double first_reach = 0.1;
inline constexpr double least_reach = 1.0 / 27;
inline constexpr double reach_growth = 3;
/// A band is cut if its width costs more than this share of the gap at its best plan. That gap
/// counts as at least the second share of what the prices alone leave. On several machines no pass
/// narrows it, so the first share is halved with each step, at most this often.
inline constexpr double tolerable_loss = 0.6;
inline constexpr double least_share_left = 0.5;
inline constexpr int most_halvings = 3;

// Branching

/// Branching visits each arc about this often, which says when all orders are affordable.
inline constexpr double steps_per_arc = 8;
/// The most arcs in the graph of all orders, to bound its memory.
inline constexpr double most_arcs = 2e7;
/// A tree works for this many steps before it shares what it has found.
inline constexpr std::size_t steps_of_one_turn = 50'000;
/// A branch guesses this many prices for a plan that it lacks, and then takes an end of its front.
/// A guess must change the price by this share; if not, it looks at this share of the range.
inline constexpr int most_guesses = 4;
inline constexpr double least_change = 0.05;
/// A branch is divided by a position's end if its two plans differ there by this many mean
/// durations, and if the line to beat is above their chord by this share. Smaller differences do
/// not pay.
inline constexpr double least_lead = 1;
inline constexpr double least_depth = 0.01;

// Annealing

/// A run takes this many steps for each task and each pass so far, counting at most this many
/// tasks. The number of runs doubles with each pass, at most this often.
inline constexpr std::size_t sum_annealing_steps = 20'000;
inline constexpr Index most_tasks_for_sum_annealing = 500;
inline constexpr int most_doublings_of_runs = 20;
/// Runs take turns at these multiples of the temperature, since no one suits every shop.
inline constexpr std::array heats{1.0, 4.0, 0.3, 12.0};
/// No price leads to plans above the convex hull. If the known plans lie above it by this share of
/// the gap, they are annealed at that budget, where the price changes by the second share to either
/// side.
inline constexpr double least_pocket = 0.2;
inline constexpr double kink = 0.5;
/// Otherwise the budget is that of the widest gap. Its price is the hull's slope over this share of
/// the range, and is used only if it differs from the band's by the second share.
inline constexpr double share_for_slope = 0.02;
inline constexpr double least_change_of_price = 0.1;

// Prices of time

/// The first grid goes on for this share of a good plan's time, since other plans end later. That
/// part has this many points for each task. No time is cheaper than the third share of the mean.
inline constexpr double overrun = 0.3;
inline constexpr double cells_of_overrun = 0.1;
inline constexpr double least_share_of_mean_price = 0.03;
/// The last prices are a poor start if the price of resource has changed by this share.
inline constexpr double change_of_price = 0.05;
/// The ascent aims this share above the best known value, so that it does not stall just below it.
inline constexpr double spare_value = 0.002;
/// Multiples of the makespan's smoothings. A wide start revives prices that have fallen to almost
/// 0.
inline constexpr double wider_new_smoothing = 3;
inline constexpr double wider_first_smoothing = 6;
inline constexpr double new_smoothing_with_cutoffs = 0.3;
/// One row is cheap to price, so it gets a finer last smoothing and this many times the
/// evaluations.
inline constexpr double last_smoothing_with_rows = 2;
inline constexpr double last_smoothing_with_one_row = 0.5;
inline constexpr int calls_with_one_row = 2;
/// A task's cutoff is the end that alone costs this many times its least priced cost, and this many
/// times the mean task's besides. Good prices choose no later end.
inline constexpr double room_for_own_cost = 1.5;
inline constexpr double room_for_mean_cost = 1;
/// The first cutoffs come from a short ascent on a grid with this share of the cells.
inline constexpr double rough_share_of_cells = 0.4;
/// The most entries in a pass's tables, which have one for each cell and task.
inline constexpr Index most_entries = 2'000'000;

}  // namespace ingot::shop::tuning
