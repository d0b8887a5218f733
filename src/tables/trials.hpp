#pragma once

#include "tables/records.hpp"

namespace ingot::io {

/// Decides which columns of `later` fields count, and adds the faults of those to `findings`. A
/// column in which no cell can be read is passed over, unless the user chose it. Of several for one
/// field, that with the field's own name counts, or else the first.
void settle_trials(Records& records, Findings& findings);

}  // namespace ingot::io
