#pragma once

#include "model/instance.hpp"
#include "search/driver.hpp"
#include "search/rules.hpp"

namespace ingot::sequencing {

/// The method for total completion time with any rates: local search for the plans, a Lagrangian
/// bound, and for small instances an exact search over orders. docs/sequencing.md has the proofs.
/// The instance must be canonical and not empty.
MakeRefiner method(const Instance& instance, Limits& limits, Rules rules);

}  // namespace ingot::sequencing
