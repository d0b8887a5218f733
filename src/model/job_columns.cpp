#include "model/job_columns.hpp"

#include "model/changeover_list.hpp"
#include "model/criteria.hpp"

namespace ingot {
namespace {

/// Stands for a value of any type, to count the members of a struct.
struct Anything {
    template <class Value>
    operator Value() const;
};

template <class Record, class... Values>
constexpr std::size_t count_members() {
    if constexpr (requires { Record{Values{}..., Anything{}}; }) {
        return count_members<Record, Values..., Anything>();
    } else {
        return sizeof...(Values);
    }
}

template <class... Columns>
ColumnList<Job> one_for_each_member(Columns... columns) {
    static_assert(sizeof...(Columns) == count_members<Job>(), "each member of Job needs a column");
    return {std::move(columns)...};
}

}  // namespace

const ColumnList<Job>& job_columns() {
    // Saved fronts hold these names in this order, so a new column goes last.
    static const ColumnList<Job> columns = one_for_each_member(
        JobColumn{.name = "job",
                  .member = &Job::name,
                  .meaning = "the job's name; by default its position",
                  .aliases = {"id", "name", "job_id", "job_name"},
                  .presence = Presence::usual,
                  .affects_plans = false},
        JobColumn{.name = "base_time",
                  .member = &Job::base_time,
                  .meaning = "the duration with no waiting and no resource",
                  .aliases = {"a"},
                  .quantity = Quantity::duration,
                  .presence = Presence::required},
        JobColumn{.name = "deterioration",
                  .member = &Job::deterioration,
                  .meaning = "the time that starting one unit later adds",
                  .aliases = {"b", "rate", "deterioration_rate"},
                  .quantity = Quantity::rate,
                  .domain = Domain::not_negative,
                  .presence = Presence::usual},
        JobColumn{.name = "compression",
                  .member = &Job::compression,
                  .meaning = "the time that one unit of resource saves",
                  .aliases = {"a'", "a_prime"},
                  .quantity = Quantity::saving,
                  .domain = Domain::not_negative,
                  .presence = Presence::usual,
                  .needs = "max_resource"},
        JobColumn{.name = "max_resource",
                  .member = &Job::max_resource,
                  .meaning = "the most resource that each job can take",
                  .aliases = {"u_max"},
                  .domain = Domain::not_negative,
                  .presence = Presence::usual,
                  .needs = "compression"},
        JobColumn{.name = "min_resource",
                  .member = &Job::min_resource,
                  .meaning = "the least resource that each job must get",
                  .aliases = {"u_min"},
                  .domain = Domain::not_negative},
        JobColumn{.name = "unit_cost",
                  .member = &Job::unit_cost,
                  .meaning = "what one unit adds to the resource total",
                  .aliases = {"cost"},
                  .domain = Domain::positive},
        JobColumn{.name = "release",
                  .member = &Job::release,
                  .meaning = "when the job arrives, and begins to deteriorate",
                  .aliases = {"release_time", "release_date", "arrival", "ready"},
                  .quantity = Quantity::moment,
                  .day_rule = {.hours_before = 8, .ends_day = false},
                  .version = 2,
                  .is_shared_by_modes = true},
        JobColumn{.name = "deadline",
                  .member = &Job::deadline,
                  .meaning = "when the job must have ended",
                  .aliases = {"latest_end"},
                  .quantity = Quantity::moment,
                  .version = 2,
                  .is_shared_by_modes = true},
        JobColumn{.name = "deterioration_cap",
                  .member = &Job::deterioration_cap,
                  .meaning = "the most time that waiting can add",
                  .aliases = {"max_deterioration"},
                  .quantity = Quantity::duration,
                  .domain = Domain::not_negative,
                  .version = 2},
        JobColumn{.name = "after",
                  .member = &Job::after,
                  .meaning = "the jobs that must end before it starts",
                  .aliases = {"predecessors"},
                  .version = 2,
                  .is_shared_by_modes = true},
        JobColumn{.name = "kind",
                  .member = &Job::kind,
                  .meaning = "its name in the tables of kinds and of changeovers",
                  .version = 2,
                  .affects_plans = false,
                  .is_shared_by_modes = true},
        JobColumn{.name = "weight",
                  .member = &Job::weight,
                  .meaning = "how much its end, or its being late, counts",
                  .domain = Domain::not_negative,
                  .version = 2,
                  .counts_under = counts_weights,
                  .is_shared_by_modes = true},
        JobColumn{.name = "due",
                  .member = &Job::due,
                  .meaning = "when the job begins to be late",
                  .aliases = {"due_date", "due_time"},
                  .quantity = Quantity::moment,
                  .day_rule = {.hours_before = 2},
                  .version = 2,
                  .counts_under = counts_due_times,
                  .is_shared_by_modes = true},
        JobColumn{.name = "machines",
                  .member = &Job::machines,
                  .meaning = "the machines that may run it; by default all",
                  .aliases = {"machine", "furnace", "furnaces"},
                  .version = 3},
        JobColumn{.name = "mode",
                  .member = &Job::mode,
                  .meaning = "the name of this way to run it, if it has several rows",
                  .version = 3},
        JobColumn{.name = "base_resource",
                  .member = &Job::base_resource,
                  .meaning = "the resource that it uses whatever its amount",
                  .domain = Domain::not_negative,
                  .version = 3},
        JobColumn{.name = "pin",
                  .member = &Job::pin,
                  .meaning = "1, 2 and so on: its place at the head of its machine",
                  .domain = Domain::not_negative,
                  .version = 3});
    return columns;
}

bool has_plant_tables(const Problem& problem) {
    return !problem.machine_table.empty() || !problem.downtime.empty() || problem.now ||
           !problem.past.empty() ||
           std::ranges::any_of(problem.changeovers, [](const Changeover& changeover) {
               return changeover.resource != 0 || !changeover.machines.empty();
           });
}

bool uses_plant(const Problem& problem) {
    const auto is_of_plant = [](const JobColumn& column) { return column.version == 3; };
    return has_plant_tables(problem) ||
           !columns_set_in<Job>(job_columns(), problem.jobs, is_of_plant).empty();
}

bool uses_shop(const Problem& problem) {
    return problem.machines > 1 || has_plant_tables(problem) || has_changeovers(problem) ||
           counts_weights(problem.criterion) || version_for(job_columns(), problem.jobs) > 1;
}

const JobColumn* find_job_column(std::string_view name) {
    const auto found = std::ranges::find(job_columns(), name, &JobColumn::name);
    return found == job_columns().end() ? nullptr : &*found;
}

}  // namespace ingot
