#include "formats/plan_columns.hpp"

#include <algorithm>
#include <functional>
#include <initializer_list>

namespace ingot::io {

std::vector<PlanColumn> PlanRows::columns() const {
    using Row = PlannedJob;
    using enum Quantity;
    std::vector<PlanColumn> columns{{"start", &Row::start, moment},
                                    {"duration", &Row::duration, duration},
                                    {"end", &Row::end, moment},
                                    {"resource", &Row::resource}};
    if (plan_.machines > 1) columns.push_back({"machine", &Row::machine});
    const auto add_if = [&](auto sign, std::initializer_list<PlanColumn> more) {
        const auto has_sign = [&](const Row& job) {
            return static_cast<bool>(std::invoke(sign, job));
        };
        if (std::ranges::any_of(jobs(), has_sign)) columns.insert(columns.end(), more);
    };
    add_if(&Row::changeover, {{"changeover", &Row::changeover, duration}});
    add_if(&Row::release, {{"idle", &Row::idle, duration}, {"release", &Row::release, moment}});
    add_if(&Row::deadline, {{"deadline", &Row::deadline, moment}});
    add_if(&Row::cold, {{"cold", &Row::cold}});
    add_if(&Row::deadline, {{"deadline_binds", &Row::deadline_binds}});
    add_if([](const Row& job) { return job.weight != 1; }, {{"weight", &Row::weight}});
    add_if(&Row::due, {{"due", &Row::due, moment}, {"late", &Row::late, duration}});
    add_if([](const Row& job) { return !job.machine_name.empty(); },
           {{"machine_name", &Row::machine_name}});
    add_if([](const Row& job) { return !job.mode.empty(); }, {{"mode", &Row::mode}});
    add_if(&Row::base_resource, {{"base_resource", &Row::base_resource}});
    add_if(&Row::changeover_resource, {{"changeover_resource", &Row::changeover_resource}});
    // In a plant, a machine may wait for the end of a downtime though no job has a release.
    if (std::ranges::count(columns, "idle", &PlanColumn::name) == 0)
        add_if(&Row::idle, {{"idle", &Row::idle, duration}});
    if (plan_.now) columns.push_back({"state", &Row::state});
    return columns;
}

}  // namespace ingot::io
