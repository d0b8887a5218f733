#pragma once

#include "tables/name_lists.hpp"
#include "tables/records.hpp"

namespace ingot::io {

/// Rewrites a column of predecessors so that it holds plain names of rows. Project planners export
/// *links* such as "3FS" or "3SS+2 d", which may name a row by its id and not by its name. A link
/// that no order of the jobs can express is a fault of the trial.
void settle_links(Records& records, const KnownNames& known, Trial& trial, Findings& findings);

}  // namespace ingot::io
