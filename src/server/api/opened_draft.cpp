#include "server/api/opened_draft.hpp"

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "study/previous.hpp"
#include "text/text.hpp"

namespace ingot::server {

OpenedDraft::OpenedDraft(const Draft& draft) {
    try {
        study::Gathered gathered = gather_draft(draft);
        options = gathered.settings.search;
        study = open_study(
            std::move(gathered.tables), gathered.settings,
            [&](const std::string& text) { warnings.push_back(text); }, readings);
        study->labels.title = draft.name;
    } catch (const InputError& error) {
        faults = error.what();
    }
}

const study::Study& OpenedDraft::valid() const {
    if (!study) throw InputError(faults);
    return *study;
}

Plan OpenedDraft::run(const PlanInForce& entries) const {
    const Problem& problem = valid().problem();
    const study::Directory directory(problem);
    std::vector<Assignment> assignments;
    std::vector<Order> lanes;
    for (const PlanEntry& entry : entries) {
        const auto job = directory.job(entry.job);
        const auto machine = directory.machine(entry.machine);
        const auto row = job && machine ? directory.row(*job, *machine, entry.mode) : std::nullopt;
        if (!row)
            throw InputError(fmt::format("the plan is not one of this study, as job \"{}\" shows",
                                         io::printable(entry.job)));
        assignments.push_back({*row, entry.resource, *machine});
        lanes.resize(std::max<std::size_t>(lanes.size(), *machine + 1));
        lanes[*machine].push_back(*job);
    }
    Plan plan = run_plan(problem, assignments);
    if (const auto& in_force = valid().wishes.previous) {
        const study::Previous previous(directory, *in_force);
        plan.moved.emplace();
        for (Index machine = 0; machine < lanes.size(); ++machine)
            previous.count_moved(machine, lanes[machine], &*plan.moved);
    }
    return plan;
}

}  // namespace ingot::server
