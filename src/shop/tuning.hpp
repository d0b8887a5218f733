#pragma once

#include "model/instance.hpp"

// The numbers that steer the shop's searches. They decide how quickly a search gets on, and never
// whether a plan or a bound is valid. Work is counted in *steps*, each of which runs one task after
// one plan, so that a finished search does not depend on the clock.

namespace ingot::shop::tuning {

// The first plans must come at once, so a dispatching rule looks only at the likeliest choices.
constexpr Index machines_to_try = 12;        // machines, of those that are free first
constexpr Index releases_to_try = 4;         // tasks, of those that are released next
constexpr int most_renewals = 16;            // stale keys that are renewed for one choice
constexpr double greedy_steps_of_task = 40;  // steps to choose a task, plus one for each kind
constexpr double most_greedy_steps = 2e6;    // steps; a longer greedy order is left out

// A task has to run at some time, but a changeover or a wait might be avoided altogether.
constexpr double weight_of_lost_time = 2;  // times its length, in the greedy rule

// Comparing all pairs of tasks takes quadratic time, and shortest paths between kinds cubic time.
constexpr Index most_tasks_for_pairs = 400;  // tasks
constexpr int most_rounds_of_pairs = 12;     // rounds of narrowing the time windows
constexpr Index most_kinds_for_paths = 400;  // kinds

// A round has the steps with the worst gaps, and enough others to keep the threads busy.
constexpr double share_of_worst = 0.7;  // of the worst gap; a step above it always runs
constexpr double threads_to_fill = 2;   // threads
constexpr double growth_of_steps = 3;   // times as long as a part's last step

// The front of one order should take no more than a fraction of a second.
constexpr std::size_t steps_of_order = 4'000'000;     // steps
constexpr std::size_t fewest_segments_of_order = 16;  // segments, however large the shop

// Passes grow geometrically, so that the earlier ones cost little beside the last.
constexpr double first_pass_steps = 1e5;    // steps
constexpr double pass_growth = 3;           // times the last pass
constexpr double steps_of_one_state = 3e6;  // steps; above it, no beam is affordable at first
constexpr double widest_pass = 1e9;         // states
constexpr double most_widening = 10;        // times, for a beam whose states are cheap
constexpr double first_full_steps = 2e6;    // steps of a search of all plans, which has no sequel

// Within a pass, each of these checks costs more than it saves if it is done more often.
constexpr std::size_t urgent_tasks = 12;            // tasks whose changeovers a state checks
constexpr std::size_t work_between_polls = 10'000;  // segments
constexpr std::size_t states_in_cache = 10'000;     // states; a larger layer is prefetched
constexpr std::size_t states_between_polls = 256;   // states of a backward pass
constexpr int parts_of_segment = 4;  // parts, for each of which the bound by paths is read

// The grid of the Lagrangian relaxation. More cells give a better bound, but take longer to price.
constexpr double cells_per_task = 2;        // cells of a first grid
constexpr double fewest_cells = 24;         // cells
constexpr double most_cells = 150;          // cells
constexpr double cells_of_all_tasks = 1e5;  // cells times tasks
constexpr double cells_of_huge_shop = 6;    // cells, whatever the number of tasks
constexpr int passes_per_doubling = 2;      // passes, after which the cells double
constexpr int most_doublings_of_cells = 2;  // doublings

// A backward pass reads each task's least cost from a table by time.
constexpr std::size_t head_cells_per_task = 10;  // cells
constexpr std::size_t head_entries = 1'000'000;  // cells times tasks, at most

// A row of prices for each kind keeps the changeovers in the bound, but multiplies its cost.
constexpr std::size_t few_rows = 9;                  // kinds that may always have rows
constexpr std::size_t most_rows_times_tasks = 2000;  // kinds times tasks, for more kinds
constexpr Index most_tasks_with_rows = 500;          // tasks

// Prices on precedences and batches are piecewise linear, with few parts so that they stay cheap.
constexpr Index most_parts_of_arc = 12;        // parts for one precedence
constexpr Index fewest_parts_of_arc = 2;       // parts
constexpr Index parts_of_all_arcs = 12'000;    // parts for each precedence, times tasks
constexpr std::size_t most_arcs_per_task = 4;  // predecessors that are priced
constexpr Index parts_of_fee = 5;              // parts
constexpr double fee_part_growth = 1.7;        // times the last part, as a fee falls fastest early

// A smoother dual is easier to climb, but further from the true one, so the smoothing shrinks.
constexpr double smoothing_of_new_prices = 0.03;  // of a task's mean cost
constexpr double first_smoothing = 0.005;         // of that cost; halved with each pass
constexpr double least_smoothing = 0.0005;        // of that cost
constexpr double smoothing_step = 3;              // times narrower, within one ascent
constexpr double weightless = 12;  // times the smoothing; a dearer placement is ignored

// The ascent need not converge before a pass, since the next step goes on from it.
constexpr int calls_per_smoothing = 30;  // evaluations of the dual, for new prices
constexpr int calls_per_pass = 50;       // more evaluations with each pass
constexpr int most_calls = 200;          // evaluations

// The last prices turn a gap in resource into one in time. A weight of 1 would be exact, but lets
// the prices grow without end.
constexpr double weight_of_late_prices = 0.7;  // an exponent

// The ascent starts well away from 0 and from infinity, since it would hardly come back.
constexpr double dearest_start = 1e6;     // times all resource, for all time
constexpr double least_first_price = -4;  // logarithm of a cell's price against the mean
constexpr double first_rise = -3;         // logarithm of a precedence's or a fee's price

// Scales of the other variables against those of the cells. They only precondition the ascent.
constexpr double factor_scale = 0.3;   // the common factor
constexpr double row_scale = 1;        // a row at one node
constexpr double whole_row_scale = 1;  // a row at all nodes
constexpr double common_scale = 4;     // a whole precedence or fee
constexpr double part_scale = 3;       // one part of it

// What the parts of a proof take, against running one job once in the search for plans.
constexpr double steps_of_pass_step = 15;    // steps to try one task after one state
constexpr double steps_of_segment = 2;       // steps for each segment of that state
constexpr double steps_of_placement = 0.55;  // steps to price one placement
constexpr double steps_of_visit = 60;        // steps for an arc of a tree, or a set of a partition

// Under a sum, the front of one route should take no more than a fraction of a second.
constexpr std::size_t segments_of_one_route = 8'000'000;  // segments in all
constexpr std::size_t fewest_plans = 4;                   // plans on a route
constexpr std::size_t segments_of_quick_plan = 250'000;   // segments in all, for one plan
constexpr std::size_t fewest_quick_segments = 12;         // segments at each position

// A branch guesses prices for a plan that it lacks. A guess that hardly moves would be wasted.
constexpr int most_guesses = 4;        // guesses, before it takes an end of its front
constexpr double least_change = 0.05;  // of the price; also of the range for a closer guess

// Dividing a branch by a position's end pays only if its two plans differ much.
constexpr double least_lead = 1;      // mean durations between their ends
constexpr double least_depth = 0.01;  // of their value, from their chord to the line to beat

}  // namespace ingot::shop::tuning
