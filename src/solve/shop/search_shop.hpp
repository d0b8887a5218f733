#pragma once

#include <optional>

#include "ingot/solve.hpp"
#include "search/limits.hpp"
#include "search/rules.hpp"

namespace ingot {

/// `search_front` for a valid problem that a method for shops supports.
Front search_shop(const Problem& problem, const Options& options, std::optional<Question> question,
                  Rules rules, Limits& limits);

/// The front of the plans with the machines and the order of one that runs each job once. Empty if
/// none is found that keeps the deadlines.
std::optional<Front> front_of_plan(const Problem& problem, std::span<const Assignment> plan,
                                   const Options& options);

}  // namespace ingot
