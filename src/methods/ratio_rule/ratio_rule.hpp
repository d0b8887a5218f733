#pragma once

#include "model/instance.hpp"
#include "search/driver.hpp"
#include "search/rules.hpp"

namespace ingot::ratio_rule {

/// The exact method for any makespan, and for total completion with a common rate. Wide windows are
/// bounded by a tangent and a chain, and cut; narrow ones are proved by corners and arcs.
/// docs/ratio-rule.md has the proofs. The instance must be canonical, and must take resource.
MakeRefiner method(const Instance& instance, Limits& limits, Rules rules);

}  // namespace ingot::ratio_rule
