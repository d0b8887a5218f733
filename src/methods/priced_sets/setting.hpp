#pragma once

#include "methods/job_sets/time_windows.hpp"
#include "methods/priced_sets/goal.hpp"
#include "search/limits.hpp"

namespace ingot::priced_sets {

/// What a step reads. Nothing changes it while steps run, which is why the result does not depend
/// on the number of threads.
struct Setting {
    const Shop& shop;
    std::span<const job_sets::TimeWindow> time_windows;
    const Goal& goal;
    const Known& known;
    const Wanted& wanted;
    PolylineView hull;
    PolylineView bound;
    Rules rules;
    Limits& limits;
};

/// What one step has found.
struct Findings {
    std::vector<Piece> pieces;
    /// No plan beats any of these lines.
    std::vector<Polyline> bounds;
};

}  // namespace ingot::priced_sets
