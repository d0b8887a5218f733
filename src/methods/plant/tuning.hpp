#pragma once

#include <cstddef>

#include "model/instance.hpp"

// The numbers that steer the search in a plant. They decide how quickly it gets on, and never
// whether a plan or a bound is valid. A *step* of work takes about as long as running one job once.
namespace ingot::shop::plant::tuning {

// Each round does more work than the last, so that the earlier ones cost little beside it.
constexpr double first_steps_per_job = 4e4;  // steps of the first round
constexpr double most_first_steps = 8e6;     // steps, however many jobs there are
constexpr double round_growth = 2;           // times the last round
constexpr int most_growing_rounds = 40;      // rounds
constexpr int rounds_beside_tree = 4;        // rounds of growth, while a tree needs the plans soon
constexpr double steps_between_polls = 2e4;  // steps

// The work of the exact search in a round, against that of the bound.
constexpr double exact_share_if_small = 8;  // times, up to `jobs_of_small_plant`
constexpr double exact_share = 0.25;        // times, for more jobs
constexpr Index jobs_of_small_plant = 18;   // jobs, for which a proof is likely

// A set of jobs is a bit for each, and sharing sets out takes 3^n steps.
constexpr Index most_jobs_in_sets = 64;   // jobs
constexpr double most_shared_sets = 4e6;  // sets times machines
constexpr double steps_per_arc = 20;      // steps to build one arc, and to go along it
constexpr double steps_per_visit = 12;    // steps for each later visit
constexpr double most_arcs = 6e6;         // arcs, for their memory

// With fixed durations, a set of jobs is a bit for each, and a table has a tour for each set of
// kinds.
constexpr std::size_t most_fixed_jobs = 128;    // jobs
constexpr Index most_fixed_kinds = 16;          // kinds
constexpr std::size_t most_labels = 2'000'000;  // labels of one size of set, for their memory
constexpr std::size_t most_links = 20'000'000;  // labels in all
constexpr double steps_of_fixed_turn = 1e7;     // steps, at most
constexpr double steps_of_state = 80;           // steps to find the jobs that a state has left
constexpr double steps_of_rest = 0.45;          // steps to go over one of them for the bound
constexpr double steps_of_label = 10;           // steps to judge one label

// Whether a partial plan can still beat the line is judged on a staircase, at a few prices.
constexpr std::size_t stairs_of_line = 48;  // steps of the staircase
constexpr std::size_t prices_of_work = 5;   // prices, beside 0

// A front with more pieces takes long to write, since each is run forward.
constexpr double pieces_times_jobs = 5e5;   // pieces times jobs
constexpr std::size_t fewest_pieces = 100;  // pieces
constexpr double precision_of_route =
    1e-4;  // a relative gap, within which a route is left straight

constexpr double reach_of_route = 0.125;  // of all resource, to each side of a plan that is found

// The first plans must come at once.
constexpr double steps_of_dispatch = 4e5;      // candidates that one plan compares in all
constexpr std::size_t fewest_candidates = 16;  // candidates for each choice
constexpr std::size_t coming_candidates = 6;   // jobs, of those that are released next
constexpr double weight_of_lost_time = 2;      // times its length, since it might be avoided
constexpr double urgent_slack = 2;             // mean durations, of slack that halve a job's worth

// Finer cells give a better bound, but leave work for fewer steps of the ascent.
constexpr double fewest_cells_per_job = 8;   // cells in the mean duration
constexpr double most_cells_per_job = 128;   // cells in the mean duration
constexpr double wanted_ascents = 500;       // steps of the ascent, before cells get finer
constexpr double fewest_ascents = 40;        // steps, below which it is not tried
constexpr double most_path_arcs = 3e6;       // arcs on all machines, for their memory
constexpr double steps_per_path_arc = 0.7;   // steps
constexpr double first_reach = 0.6;          // of the gap; where the makespan's first horizon lies
constexpr std::size_t bounds_per_round = 2;  // budgets

// A conflict of deadlines is mostly among a few jobs that are due at about one time.
constexpr std::size_t jobs_of_conflict = 10;  // jobs
constexpr double steps_of_conflict = 2e7;     // steps to decide one set of deadlines

}  // namespace ingot::shop::plant::tuning
