#pragma once

#include <optional>

#include "ingot/solve.hpp"
#include "search/limits.hpp"
#include "search/rules.hpp"

namespace ingot {

/// `search_front` for a valid problem that a method for shops supports.
Front search_shop(const Problem& problem, const Options& options, std::optional<Question> question,
                  Rules rules, Limits& limits);

}  // namespace ingot
