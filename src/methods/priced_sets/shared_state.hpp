#pragma once

#include "methods/priced_sets/tuning.hpp"
#include "search/limits.hpp"
#include "shop/paths/path_search.hpp"
#include "shop/sums/branching.hpp"
#include "shop/sums/proof_terms.hpp"
#include "shop/time_windows.hpp"

namespace ingot::shop::priced_sets {

/// What a step may read of the whole search. Nothing changes it while steps run, so the result does
/// not depend on the number of threads.
struct SharedState {
    const Shop& shop;
    std::span<const TimeWindow> time_windows;
    const ProofTerms& terms;
    const Known& known;
    const SumToBeat& to_beat;
    PolylineView hull;
    PolylineView bound;
    const paths::PathSearch& paths;
    Rules rules;
    Limits& limits;
};

using StepResult = PiecesAndBounds;

}  // namespace ingot::shop::priced_sets
