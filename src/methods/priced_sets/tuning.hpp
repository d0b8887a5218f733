#pragma once

#include "shop/tuning.hpp"

// The numbers that steer the search for the front of a sum. Those in shop/tuning.hpp apply too.

namespace ingot::shop::tuning {

// A pass is slow in a wide band, so larger shops cut their bands first.
constexpr Index few_tasks = 40;             // tasks; above it, a cut comes before the first pass
constexpr Index tasks_of_large_shop = 150;  // tasks; from it, before every pass

// Up to these sizes the front is often proved, so the bound by paths should not hold that up.
constexpr Index tasks_of_likely_tree = 20;  // tasks, on several machines
constexpr Index tasks_of_likely_pass = 50;  // tasks, on one machine with changeovers

constexpr int passes_before_completion = 4;  // passes of a band, before paths prune them too

// Later plans replace most routes, so a route's front is drawn only as precisely as could show.
constexpr double first_precision = 0.002;          // a relative gap, for the first orders
constexpr double first_precision_if_large = 0.02;  // the same in a large shop
constexpr double share_for_routes = 0.02;          // of the band's gap, for later orders
constexpr double precision_of_finds = 2e-4;  // a relative gap, for those of the search for plans

// A pass with a low threshold is quick, but only one at the peak P of the line to beat settles its
// band. The optimum is mostly near the best known value K. So with L as the Lagrangian bound, the
// first threshold is K + max(first_reach * (K - L), least_reach * (P - K)).
constexpr double first_reach = 0.1;       // a share
constexpr double least_reach = 1.0 / 27;  // a share
constexpr double reach_growth = 3;        // times further from K, after each exact pass

// One price suits only a narrow band. So a band is cut if its width explains much of its gap.
constexpr double tolerable_loss = 0.6;    // of the gap at its best plan
constexpr double least_share_left = 0.5;  // of the Lagrangian gap; the least that counts
constexpr int most_halvings = 3;  // of that tolerance, on several machines, which have no pass

// Branching over all orders is tried once its work is affordable, and its memory is bounded.
constexpr double steps_per_arc = 8;                // visits to each arc
constexpr double most_arcs = 2e7;                  // arcs
constexpr std::size_t steps_of_one_turn = 50'000;  // steps, before a tree shares its plans

// The first grid follows one good plan, but must leave room for plans that end later.
constexpr double overrun = 0.3;                     // of that plan's time
constexpr double cells_of_overrun = 0.1;            // points in that part, for each task
constexpr double least_share_of_mean_price = 0.03;  // of the mean price, for any time

// The ascent aims above the best known value, so that it does not stall just below it.
constexpr double spare_value = 0.002;  // of that value

// Against the makespan's ascent: a wide first smoothing revives prices that have fallen to almost
// 0, and one row is cheap enough for a finer end.
constexpr double change_of_price = 0.05;     // of the price of resource; beyond it, prices are new
constexpr double wider_new_smoothing = 3;    // times, for new prices
constexpr double wider_first_smoothing = 6;  // times, for later ascents
constexpr double new_smoothing_with_cutoffs = 0.3;   // times
constexpr double last_smoothing_with_rows = 2;       // times
constexpr double last_smoothing_with_one_row = 0.5;  // times
constexpr int calls_with_one_row = 2;                // times the evaluations

// A task's cutoff is an end so costly that good prices would never choose it.
constexpr double room_for_own_cost = 1.5;     // times the task's least priced cost
constexpr double room_for_mean_cost = 1;      // times the mean task's, added to that
constexpr double rough_share_of_cells = 0.4;  // of the cells, to find the first cutoffs
constexpr Index most_entries = 2'000'000;     // cells times tasks, in the tables of a pass

}  // namespace ingot::shop::tuning
