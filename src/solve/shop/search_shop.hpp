#pragma once

#include "shop/search.hpp"
#include "solve/shop/searcher.hpp"
#include "solve/watcher.hpp"

namespace ingot {

/// `search_front` for a valid problem that a method for shops or plants supports. Its proof names
/// no method.
Front search_shop(const Problem& problem, const ShopSearcher& searcher, const Options& options,
                  std::optional<Question> question, Rules rules, Limits& limits, Watcher& watcher);

/// The front of the plans with the machines and the order of one that runs each job once. Empty if
/// none is found that keeps the deadlines.
std::optional<Front> front_of_plan(const Problem& problem, std::span<const Assignment> plan,
                                   const Options& options);

}  // namespace ingot
