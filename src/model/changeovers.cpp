#include "model/changeovers.hpp"

#include "model/changeover_list.hpp"
#include "model/machine_names.hpp"

namespace ingot {

Changeovers::Changeovers(const Problem& problem) : tables_(1) {
    const ChangeoverList list(problem);
    // By the list's numbers. It stays 0 for a kind that is left out.
    std::vector<Kind> own(list.kinds());
    const auto take = [&](const std::string& kind) {
        const auto number = list.number_of(kind).value_or(ChangeoverList::start);
        if (number != ChangeoverList::start && own[number] == 0) own[number] = kinds_++;
        return own[number];
    };
    for (std::size_t j = 0; has_changeovers(problem) && j < problem.jobs.size(); ++j)
        of_job_.push_back(take(problem.jobs[j].kind));
    for (const Machine& machine : problem.machine_table)
        first_kinds_.push_back(take(machine.last_kind));
    for (std::size_t k = 0; k < first_kinds_.size(); ++k) {
        const std::string& kind = problem.machine_table[k].last_kind;
        if (kind.empty() || list.number_of(kind) == ChangeoverList::start)
            first_kinds_[k] = start();
    }
    own[ChangeoverList::start] = start();

    const auto enter = [&](Table& table, const ChangeoverList::Entry& entry) {
        const Kind from = own[entry.from_number];
        const Kind to = own[entry.to_number];
        if (from == 0 || to == 0 || to == start()) return;
        table.times_[table.place(from, to)] = entry.time;
        if (entry.resource != 0) table.resources_.resize(table.times_.size());
        if (table.uses_resource()) table.resources_[table.place(from, to)] = entry.resource;
    };
    tables_[0].kinds_ = kinds_;
    tables_[0].times_.resize((std::size_t{kinds_} + 1) * kinds_);
    bool names_machines = false;
    list.for_each([&](const ChangeoverList::Entry& entry) {
        if (entry.machines.empty()) enter(tables_[0], entry);
        names_machines = names_machines || !entry.machines.empty();
    });
    if (!names_machines) return;

    const MachineNames names(problem);
    table_of_.resize(problem.machines);
    list.for_each([&](const ChangeoverList::Entry& entry) {
        for (const std::uint32_t machine : names.find_all(entry.machines)) {
            if (table_of_[machine] == 0) {
                table_of_[machine] = tables_.size();
                tables_.push_back(tables_[0]);
            }
            enter(tables_[table_of_[machine]], entry);
        }
    });
}

void shorten_through(Changeovers::Kind via, std::span<double> table, Changeovers::Kind kinds) {
    const std::span<const double> onwards = table.subspan(std::size_t{via} * kinds, kinds);
    for (std::size_t row = 0; row < table.size(); row += kinds) {
        for (Changeovers::Kind to = 0; to < kinds; ++to)
            table[row + to] = std::min(table[row + to], table[row + via] + onwards[to]);
    }
}

}  // namespace ingot
