#include "solve/shop/end_marker.hpp"

#include <algorithm>

#include "model/criteria.hpp"
#include "model/machine_names.hpp"
#include "model/past.hpp"

namespace ingot {

std::optional<Problem> with_end_marker(const Problem& problem) {
    const double end = end_of_past(problem);
    // On one machine, and after the past has ended, every job that is left ends later anyway.
    if (problem.past.empty() || counts_every_end(problem.criterion) || problem.machines == 1 ||
        end <= problem.now)
        return std::nullopt;
    Problem marked = problem;
    std::vector<std::string> real_machines;
    real_machines.reserve(problem.machines);
    for (const Machine& machine : problem.machine_table) real_machines.push_back(machine.name);
    const auto keep_off_marker = [&](auto& rows) {
        for (auto& row : rows) {
            if (row.machines.empty()) row.machines = real_machines;
        }
    };
    keep_off_marker(marked.jobs);
    keep_off_marker(marked.downtime);

    const MachineNames machines(problem);
    const auto is_taken = [&](const std::string& name) {
        return machines.find(name) || std::ranges::count(problem.jobs, name, &Job::name) > 0;
    };
    std::string name = "(end)";
    while (is_taken(name)) name += '\'';
    marked.machine_table.push_back({.name = name, .free_from = end});
    ++marked.machines;
    marked.jobs.push_back({.name = name, .machines = {name}});
    return marked;
}

}  // namespace ingot
