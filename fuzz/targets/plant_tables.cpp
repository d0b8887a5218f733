#include <algorithm>

#include "ingot/io.hpp"
#include "ingot/plan.hpp"
#include "targets/targets.hpp"

namespace ingot::fuzz {

bool plant_tables(std::string_view bytes) {
    const Source source{"plant.csv", std::string(bytes)};
    const ReadOptions options{
        .time_unit = "min", .start_clock = "2026-10-24 06:00", .time_zone = "Europe/Warsaw"};
    Problem problem{.jobs = {{"A", 30}}};
    const bool has_machines = accepts(source.name, [&] {
        problem.machine_table = read_machines(source, options).machines;
        problem.machines = problem.machine_table.size();
    });
    const bool has_downtime = accepts(source.name, [&] {
        DowntimeTable table = read_downtime(source, problem, options);
        problem.downtime = std::move(table.downtime);
        problem.clock_changes = std::move(table.clock_changes);
    });
    validate(problem);
    // The job may fit no open span.
    accepts("", [&] {
        const PlannedJob job = run_plan(problem, std::vector<Assignment>{{0}}).jobs[0];
        expect(job.start >= 0 && job.end >= job.start, "a job runs forward from the start");
    });
    return has_machines || has_downtime;
}

bool plan_table(std::string_view bytes) {
    const Problem problem{
        .jobs =
            {{.name = "A", .base_time = 30, .compression = 1, .max_resource = 5, .mode = "fast"},
             {.name = "A", .base_time = 40, .mode = "slow"},
             {.name = "Gr\u00FCn", .base_time = 20, .machines = {"S\u00FCd"}},
             {.name = "7", .base_time = 10}},
        .machines = 2,
        .machine_table = {{"Nord"}, {"S\u00FCd", 2}}};
    PlanTable table;
    if (!accepts("plan.csv", [&] { table = read_plan({"plan.csv", std::string(bytes)}, problem); }))
        return false;
    expect(std::ranges::all_of(table.warnings, io::is_utf8), "a warning is UTF-8");
    expect(run_plan(problem, table.assignments).jobs.size() == 3,
           "a plan that was read runs every job");
    return true;
}

}  // namespace ingot::fuzz
