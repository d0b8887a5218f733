#pragma once

#include "model/instance.hpp"

// The numbers that steer the shop's searches. They decide how quickly a search gets on, and never
// whether a plan or a bound is valid. Work is counted in *steps*, each of which runs one task after
// one plan, so that a finished search does not depend on the clock.

namespace ingot::shop::tuning {

// The first plans

/// Dispatching tries a task on this many of the machines that are free first, and the greedy rule
/// looks at this many coming releases. Later ones seldom win.
inline constexpr Index machines_to_try = 12;
inline constexpr Index releases_to_try = 4;
/// The greedy rule's keys go stale as the clock moves. It renews at most this many for one choice.
inline constexpr int most_renewals = 16;
/// A changeover or a wait counts this many times its length, since it might be avoided altogether.
inline constexpr double weight_of_lost_time = 2;
/// Choosing a task takes this many steps, and one more for each kind. There are no greedy orders if
/// one would take more than the second number, so that the first plans come at once.
inline constexpr double greedy_steps_of_task = 40;
inline constexpr double most_greedy_steps = 2e6;

// Time windows and changeovers

/// Comparing all pairs of tasks takes quadratic time, so it is done up to this many tasks, and for
/// at most this many rounds.
inline constexpr Index most_tasks_for_pairs = 400;
inline constexpr int most_rounds_of_pairs = 12;
/// The shortest paths between kinds take cubic time, so they are found up to this many kinds.
inline constexpr Index most_kinds_for_paths = 400;

// Rounds

/// A round has the steps whose gaps are at least this share of the worst. Others join them until
/// this many threads have work. A step takes the third number of times as long as the one before.
inline constexpr double share_of_worst = 0.7;
inline constexpr double threads_to_fill = 2;
inline constexpr double growth_of_steps = 3;

// The front of one order

/// An order may take this many steps, a fraction of a second, and always keeps this many segments.
inline constexpr std::size_t steps_of_order = 4'000'000;
inline constexpr std::size_t fewest_segments_of_order = 16;

// Passes

/// A first pass takes about this many steps, and each later one this many times as many, so that
/// the last pass takes most of the time. A beam of one state is run if it takes at most the third
/// number.
inline constexpr double first_pass_steps = 1e5;
inline constexpr double pass_growth = 3;
inline constexpr double steps_of_one_state = 3e6;
/// The widest beam, in states, and the most that a beam is widened because its states are cheap.
inline constexpr double widest_pass = 1e9;
inline constexpr double most_widening = 10;
/// A search of all plans needs no successor, so the first may take this many steps.
inline constexpr double first_full_steps = 2e6;
/// A state checks its changeovers to this many of the most urgent tasks. Others seldom prune it.
inline constexpr std::size_t urgent_tasks = 12;
/// A pass looks at the limits after this many segments, and prefetches above this many states.
inline constexpr std::size_t work_between_polls = 10'000;
inline constexpr std::size_t states_in_cache = 10'000;

// The grid of the Lagrangian relaxation

/// A first grid has this many cells for each task, between the two limits. Finer grids give better
/// bounds, but take longer to price.
inline constexpr double cells_per_task = 2;
inline constexpr double fewest_cells = 24;
inline constexpr double most_cells = 150;
/// In a large shop, cells times tasks is held to the first number, with at least the second of
/// cells.
inline constexpr double cells_of_all_tasks = 1e5;
inline constexpr double cells_of_huge_shop = 6;
/// The cells double after this many passes, and at most this often.
inline constexpr int passes_per_doubling = 2;
inline constexpr int most_doublings_of_cells = 2;
/// Each kind gets its own row of prices if there are at most this many kinds, or if kinds times
/// tasks is at most the second number. Above the third number of tasks, one row takes all the time
/// there is.
inline constexpr std::size_t few_rows = 9;
inline constexpr std::size_t most_rows_times_tasks = 2000;
inline constexpr Index most_tasks_with_rows = 500;
/// A precedence has a price for each of this many parts of the horizon. A large shop has fewer, so
/// that all have about the third number of parts. Only a task's last few predecessors are priced.
inline constexpr Index most_parts_of_arc = 12;
inline constexpr Index fewest_parts_of_arc = 2;
inline constexpr Index parts_of_all_arcs = 12'000;
inline constexpr std::size_t most_arcs_per_task = 4;
/// A fee has this many parts, each this many times as long as the last, since it falls fastest
/// early.
inline constexpr Index parts_of_fee = 5;
inline constexpr double fee_part_growth = 1.7;

// The ascent of the Lagrangian dual

/// The smoothing, as a share of a task's mean cost. New prices start wide, where the dual is easy
/// to climb. Later ascents start at the second share and halve it with each pass, down to the
/// third.
inline constexpr double smoothing_of_new_prices = 0.03;
inline constexpr double first_smoothing = 0.005;
inline constexpr double least_smoothing = 0.0005;
/// Evaluations of the dual: for each smoothing of new prices, more with each pass, and at most.
inline constexpr int calls_per_smoothing = 30;
inline constexpr int calls_per_pass = 50;
inline constexpr int most_calls = 200;
/// Within one ascent, each smoothing is this many times as narrow as the last.
inline constexpr double smoothing_step = 3;
/// The weight of the last prices, which turn a gap in resource into one in time. A weight of 1
/// would be exact, but lets the prices grow without end.
inline constexpr double weight_of_late_prices = 0.7;
/// A placement is ignored if it costs this many times the smoothing more than the cheapest.
inline constexpr double weightless = 12;
/// Time first costs what it takes to save it, but at most this many times all resource. No cell
/// starts below the exponential of the second number times the mean, since it would hardly rise
/// again.
inline constexpr double dearest_start = 1e6;
inline constexpr double least_first_price = -4;
/// Scales of the other variables against those of the cells. They only precondition the ascent.
inline constexpr double factor_scale = 0.3;
inline constexpr double row_scale = 1;
inline constexpr double whole_row_scale = 1;
/// The same for precedences and fees, and the logarithm of their first prices.
inline constexpr double common_scale = 4;
inline constexpr double part_scale = 3;
inline constexpr double first_rise = -3;

// Simulated annealing

/// The first and the last temperature, as shares of what the mean task adds to the time, and the
/// number of steps at each temperature.
inline constexpr double first_heat = 0.08;
inline constexpr double last_heat = 0.004;
inline constexpr std::size_t steps_per_heat = 10'000;
/// On one machine: the steps that drawing a move counts as, the most tasks in a moved block, and
/// the positions that most moves and a few moves may span. Short moves are cheap and mostly enough.
inline constexpr Index steps_of_move = 16;
inline constexpr Index longest_block = 4;
inline constexpr Index near_move = 10;
inline constexpr Index far_move = 300;
/// The same on several machines, where a task moves to about its own time in another lane.
inline constexpr Index steps_of_lane_move = 20;
inline constexpr Index longest_lane_block = 3;
inline constexpr Index near_lane_move = 3;
/// To escape from that, one move in so many goes anywhere, takes a task that has waited long back
/// to its release, or exchanges the tails of two lanes.
inline constexpr Index one_in_far = 8;
inline constexpr Index one_in_back = 4;
inline constexpr Index one_in_tails = 64;

}  // namespace ingot::shop::tuning
