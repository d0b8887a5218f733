#pragma once

#include <array>

#include "shop/tuning.hpp"

// The numbers that steer the search for a makespan front. Those in shop/tuning.hpp apply too.

namespace ingot::shop::tuning {

// Small and large shops

/// Above this many tasks, the first orders take long enough for the limits to matter.
inline constexpr Index tasks_for_slow_start = 1000;
/// A stopped search still spends this many steps on the orders that it has found, so as not to lose
/// them.
inline constexpr double steps_after_stop = 3e6;

// Annealing

/// A run takes this many steps for each task, counting at most this many tasks at first, and this
/// many more for each step of the pass, so that it keeps pace with the proof.
inline constexpr std::size_t annealing_steps_per_task = 20'000;
inline constexpr Index most_tasks_to_anneal = 500;
inline constexpr std::size_t annealing_steps_per_pass_step = 4;
/// Several machines have no pass, so their annealing doubles with each step, at most this often.
/// Its runs see ever smaller differences between the lanes' ends, and the first is this many times
/// as hot.
inline constexpr int most_doublings_of_lanes = 16;
inline constexpr std::array smoothings_of_lanes{0.6, 0.16, 0.04};
inline constexpr double first_heat_of_lanes = 2;
/// Resource is priced at the front's slope over this share of all resource, to either side.
inline constexpr double share_for_annealing_price = 0.02;

// Cutting bands

/// A band is cut if its height costs more than this share of the gap at its top. That gap counts as
/// at least the second share of what the prices alone leave, so that bands are not cut without end.
inline constexpr double tolerable_loss_of_band = 0.6;
inline constexpr double least_share_left_in_band = 0.5;
inline constexpr double most_bands = 64;
/// At a jump, a band is cut while the gap is above the first number, and the band holds this share
/// of it.
inline constexpr double least_gap_to_cut = 2e-3;
inline constexpr double share_of_jump = 0.3;

// Wide gaps on several machines

/// No pass closes a gap above this. It gets this many times the annealing instead, and the front is
/// bounded from below in about this many bands.
inline constexpr double wide_gap = 0.025;
inline constexpr std::size_t annealing_in_wide_gap = 8;
inline constexpr double bands_from_below = 6;
/// A step tries this many horizons, each at the worst of this many budgets.
inline constexpr int horizons_per_step = 2;
inline constexpr int budgets_to_try = 16;
/// A horizon lies a share of the way into the gap. That share is multiplied by the first number if
/// the last horizon was ruled out, and otherwise by the second, and stays between the other two.
inline constexpr double horizon_growth = 1.5;
inline constexpr double horizon_decay = 0.6;
inline constexpr double least_horizon_share = 0.1;
inline constexpr double most_horizon_share = 0.5;
/// Prices are stuck, and start afresh, if their bound is this share of the gap below the best, and
/// has moved by less than the second share.
inline constexpr double far_below = 0.1;
inline constexpr double least_progress = 0.02;

// Prices

/// The last prices are a poor start if the horizon has moved by this share.
inline constexpr double change_of_horizon = 0.02;
/// The ascent aims this share of all resource above the known plans, so that its prices do not
/// vanish where those use none. The second share is for bounds from below.
inline constexpr double spare_resource = 0.005;
inline constexpr double spare_resource_below = 0.05;

// Explaining why there is no plan

/// Each of many searches may take this many steps. New deadlines are sought for this many tasks,
/// with this many halvings, so that a refusal comes in seconds.
inline constexpr std::size_t steps_per_question = 4'000'000;
inline constexpr std::size_t most_tasks_to_move = 6;
inline constexpr int most_halvings_of_deadline = 40;

}  // namespace ingot::shop::tuning
