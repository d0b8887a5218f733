#pragma once

#include <vector>

#include "formats/day_columns.hpp"
#include "tables/records.hpp"

// Job tables whose rows take their numbers from a table of kinds.

namespace ingot::io {

/// Adds `quantity` to a job table's fields. With kinds, a row needs its kind and not its base time.
void allow_for_kinds(std::vector<Schema::Field>& fields, const ReadOptions& options);

/// With kinds, a row of one is never a total, and their unit is that of a table that names none.
Subject job_subject(const ReadOptions& options);

/// As `take_records`, with each kind's numbers in the empty cells, and a job for each of a row's
/// `quantity`. A row with a fault gives none. `records.lines` then has the line of each job.
std::vector<Job> take_jobs_with_kinds(Records& records, const ActualCells& actual,
                                      const ReadOptions& options, Findings& findings);

}  // namespace ingot::io
