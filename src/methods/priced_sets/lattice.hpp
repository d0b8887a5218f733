#pragma once

#include "methods/job_sets/state_graph.hpp"
#include "search/rules.hpp"

namespace ingot::priced_sets {

/// About how many arcs `lattice_of` gives; infinite if they could not be numbered.
double arcs_of_lattice(const job_sets::Shop& shop);

/// Every way to run the tasks on several machines, one machine after another, with an arc for each
/// break. Of the orders that differ only in the names of machines or of twins, it has at least one.
job_sets::StateGraph lattice_of(const job_sets::Shop& shop, Rules rules);

}  // namespace ingot::priced_sets
