#include "formats/plan_columns.hpp"

#include <algorithm>
#include <functional>
#include <initializer_list>

namespace ingot::io {

std::vector<PlanColumn> plan_columns(const Plan& plan) {
    using Row = PlannedJob;
    using enum Quantity;
    std::vector<PlanColumn> columns{{"start", &Row::start, moment},
                                    {"duration", &Row::duration, duration},
                                    {"end", &Row::end, moment},
                                    {"resource", &Row::resource}};
    if (plan.machines > 1) columns.push_back({"machine", &Row::machine});
    const auto add_if = [&](auto sign, std::initializer_list<PlanColumn> more) {
        const auto has_sign = [&](const Row& job) {
            return static_cast<bool>(std::invoke(sign, job));
        };
        if (std::ranges::any_of(plan.jobs, has_sign)) columns.insert(columns.end(), more);
    };
    add_if(&Row::changeover, {{"changeover", &Row::changeover, duration}});
    add_if(&Row::release, {{"idle", &Row::idle, duration}, {"release", &Row::release, moment}});
    add_if(&Row::deadline, {{"deadline", &Row::deadline, moment}});
    add_if(&Row::cold, {{"cold", &Row::cold}});
    add_if(&Row::deadline, {{"deadline_binds", &Row::deadline_binds}});
    add_if([](const Row& job) { return job.weight != 1; }, {{"weight", &Row::weight}});
    add_if(&Row::due, {{"due", &Row::due, moment}, {"late", &Row::late, duration}});
    return columns;
}

}  // namespace ingot::io
