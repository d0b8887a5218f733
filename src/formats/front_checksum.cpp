#include "formats/front_format.hpp"
#include "formats/keywords.hpp"
#include "formats/saved_columns.hpp"
#include "formats/value_hasher.hpp"
#include "model/changeover_list.hpp"
#include "model/job_columns.hpp"
#include "model/plant_columns.hpp"

namespace ingot::io {

std::string checksum(const Front& front) {
    ValueHasher hasher;
    hasher.text(keyword(front.problem.criterion));
    hasher.number(front.problem.start_time);
    hasher.integer(front.problem.keep_order ? 1 : 0);

    hasher.text(keyword(front.proof.status));
    hasher.text(keyword(front.proof.stop_reason));
    hasher.number(front.proof.gap);
    hasher.text(front.proof.method);
    hasher.text(front.proof.method_reason);

    hasher.points(front.points);
    hasher.points(front.lower_bound);

    hash_columns(hasher, job_columns(), front.problem.jobs);
    const bool is_plant = version_of(front.problem) >= plant_version;
    for_each_plant_table(front.problem,
                         [&](std::string_view name, const auto& columns, const auto& rows) {
                             if (!is_plant || rows.empty()) return;
                             hasher.text(name);
                             hash_columns(hasher, columns, rows);
                         });
    if (front.problem.now) {
        hasher.text("now");
        hasher.number(*front.problem.now);
    }
    const ChangeoverList changeovers(front.problem);
    if (changeovers.size() > 0) {
        hasher.text("changeovers");
        hasher.integer(changeovers.size());
    }
    changeovers.for_each([&](const ChangeoverList::Entry& changeover) {
        hasher.text(changeover.from);
        hasher.text(changeover.to);
        hasher.number(changeover.time);
        if (!is_plant) return;
        hasher.number(changeover.resource);
        hasher.integer(changeover.machines.size());
        for (const std::string& machine : changeover.machines) hasher.text(machine);
    });

    if (front.problem.machines > 1) {
        hasher.text("machines");
        hasher.integer(front.problem.machines);
    }

    hasher.text(keyword(front.plans.kind));
    hasher.integer(front.plans.stages.size());
    for (const PlanBook::Stage& stage : front.plans.stages) {
        hasher.number(stage.from);
        hasher.integer(stage.offset);
        hasher.indices(stage.jobs);
        hasher.indices(stage.fill);
        if (front.plans.kind != PlanBook::Kind::amounts) continue;
        for (const double amount : stage.amounts) hasher.number(amount);
        hasher.integer(stage.joined ? 1 : 0);
    }
    if (front.range) {
        hasher.number(front.range->low);
        hasher.number(front.range->high);
    }
    return hasher.finish();
}

}  // namespace ingot::io
