#pragma once

#include "methods/priced_sets/graphs.hpp"
#include "methods/priced_sets/shared_state.hpp"

namespace ingot::shop::priced_sets {

/// Some orders under some holds, which may have a wanted plan for some budgets.
struct Branch {
    std::shared_ptr<const StateGraph> graph;
    Holds holds;
    Range range;
    /// None of its plans beats it.
    Polyline bound;
    /// The last price that was tried, or with no plans yet, the first to try.
    double price = 0;
    /// Plans that keep every choice made on the way to this branch, on either side of the range.
    /// Either may be null.
    SolutionPtr left;
    SolutionPtr right;
    /// The number of prices that have been guessed in search of a missing one.
    int guesses = 0;
};

/// Branch and bound over a range of budgets (docs/priced-sets.md, "Branching").
struct Tree {
    /// Every wanted plan of the range is in one of them. The last is next.
    std::vector<Branch> open;
    /// Those that rounding keeps from being decided.
    std::vector<Branch> undecided;
};

/// Works on the tree for a fixed number of steps.
StepResult search_tree(Tree& tree, Range range, const SharedState& shared);

/// The same branches as trees whose ranges do not overlap, with those ranges.
std::vector<std::pair<Tree, Range>> split(Tree tree);

}  // namespace ingot::shop::priced_sets
