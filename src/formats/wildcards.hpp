#pragma once

#include <span>
#include <string>

#include "ingot/problem.hpp"

namespace ingot::io {

/// Replaces each changeover that has a `*` in a kind by those of the pairs that it matches, from
/// one of `froms` to another of `tos`. A name that is itself one of `froms` is no pattern. A pair
/// keeps a row of its own; otherwise the row that names most wins, and of equals the longest.
void expand_wildcards(Problem& problem, std::span<const std::string> froms,
                      std::span<const std::string> tos);

}  // namespace ingot::io
