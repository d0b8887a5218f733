#pragma once

#include "ingot/problem.hpp"
#include "model/column.hpp"

namespace ingot {

using JobColumn = Column<Job>;

/// One for each member of `Job`, in their order.
const ColumnList<Job>& job_columns();

/// The column of the jobs' names.
inline const JobColumn& name_column() { return job_columns().front(); }

/// Null if there is none of that name.
const JobColumn* find_job_column(std::string_view name);

/// Whether the problem `uses_plant` for a reason other than its jobs' columns.
bool has_plant_tables(const Problem& problem);

}  // namespace ingot
