#pragma once

#include <span>
#include <vector>

#include "ingot/front.hpp"
#include "ingot/options.hpp"
#include "ingot/plan.hpp"

namespace ingot {

/// A plan of the user's own, against the best ones. Their proofs say how sure the verdict is.
struct Evaluation {
    Plan plan;
    /// The fastest plan that uses no more resource.
    Plan fastest;
    /// The cheapest plan that takes no longer.
    Plan cheapest;

    /// Never negative. Differences that are only rounding count as 0.
    double time_saved = 0;
    double resource_saved = 0;

    /// The limits that `plan` breaks. The two others keep every limit, so if there are any, no plan
    /// may match it. `fastest` is then the plan of least resource, or `cheapest` that of least
    /// time.
    std::vector<BrokenLimit> broken = {};  // NOLINT(readability-redundant-member-init)
};

/// The problem's own order, with every job at its minimum. Each goes to the machine on which it
/// ends first, in its cheapest mode. It gets its maximum only if it fits no open span otherwise.
std::vector<Assignment> given_order(const Problem& problem);

/// Runs the plan forward, and searches the two parts of the front that it is compared with. They
/// share the time limit. Throws InputError if the plan cannot be run, and NoPlanError, whose
/// message also lists what the plan breaks, if no plan keeps every deadline.
Evaluation evaluate(const Problem& problem, std::span<const Assignment> plan,
                    const Options& options = {});

/// The same against a front, with no new search.
Evaluation evaluate(const Front& front, std::span<const Assignment> plan);

}  // namespace ingot
