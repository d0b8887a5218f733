#pragma once

#include <functional>

#include "ingot/day.hpp"

namespace ingot::study {

/// Whether the best plan may have to be changed to meet them.
inline bool has_wishes(const Wishes& wishes) { return wishes.previous || wishes.resource_step > 0; }

/// The options with a start for their clock, and with the short default limit of a replan, unless
/// they have a limit of their own.
Options for_replan(Options options, const Problem& problem);

/// Finds the best plan for the question, whatever the wishes.
using FindBest = std::function<Plan(const Options&)>;

/// As the public `solve` with wishes.
Plan solve_as_wished(const Problem& problem, Question question, const Wishes& wishes,
                     const Options& options, const FindBest& find_best);

/// A plan of a similar problem, made into one of this problem to start a search from. It is empty
/// if it lacks most of the jobs, or cannot be run.
std::optional<std::vector<Assignment>> start_near(const Problem& problem, Question question,
                                                  const PlanInForce& plan);

}  // namespace ingot::study
