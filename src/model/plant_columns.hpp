#pragma once

#include "ingot/problem.hpp"
#include "model/column.hpp"

// The columns of a plant's own tables, in the order in which files hold them.
namespace ingot {

const ColumnList<Machine>& machine_columns();
const ColumnList<Downtime>& downtime_columns();
const ColumnList<ClockChange>& clock_change_columns();
const ColumnList<PastJob>& past_columns();

/// Calls `visit(name, columns, rows)` for each of those tables of a problem, which may be const.
template <class AnyProblem, class Visit>
void for_each_plant_table(AnyProblem& problem, const Visit& visit) {
    visit("machine_table", machine_columns(), problem.machine_table);
    visit("downtime", downtime_columns(), problem.downtime);
    visit("clock_changes", clock_change_columns(), problem.clock_changes);
    visit("past", past_columns(), problem.past);
}

}  // namespace ingot
