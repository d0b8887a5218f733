#include "study/logged_kinds.hpp"

#include <algorithm>

#include "fit/kind_index.hpp"
#include "model/machine_names.hpp"
#include "model/modes.hpp"

namespace ingot::study {
namespace {

/// A number that the user has given is taken as certain.
void overlay(Kind& kind, const Kind& given) {
    using namespace fitting;
    for (const auto& [column, value] : given.numbers) kind.numbers[column] = value;
    const auto drop = [&](std::string_view column) {
        if (!given.numbers.contains(column)) kind.numbers.erase(std::string(column));
    };
    for (std::size_t k = 0; k < fitted_columns.size(); ++k) {
        if (!given.numbers.contains(fitted_columns[k])) continue;
        drop(margin_columns[k]);
        for (std::size_t other = 0; other < fitted_columns.size(); ++other) {
            if (other != k) drop(correlation_column(std::min(k, other), std::max(k, other)));
        }
    }
}

}  // namespace

void allow_for_speeds(Log& log, const std::vector<Machine>& machines) {
    if (machines.empty()) return;
    const MachineNames names({.machines = machines.size(), .machine_table = machines});
    for (LoggedRun& run : log.runs) {
        if (const auto machine = names.find(run.machine)) run.duration *= machines[*machine].speed;
    }
}

Kinds overlaid(const Kinds& fitted, const Kinds& given, const std::string& time_unit) {
    const fitting::KindIndex from_log(fitted, time_unit);
    const fitting::KindIndex from_user(given, time_unit);
    Kinds kinds;
    for (const Kind& own : from_user.all()) {
        const std::size_t before = kinds.size();
        for (const Kind* logged : from_log.rows_of(own.name)) {
            if (!share_a_machine(own.machines, logged->machines)) continue;
            Kind& kind = kinds.emplace_back(*logged);
            kind.name = own.name;
            kind.mode = own.mode;
            if (kind.machines.empty()) kind.machines = own.machines;
            overlay(kind, own);
        }
        if (kinds.size() == before) kinds.push_back(own);
    }
    std::ranges::copy_if(from_log.all(), std::back_inserter(kinds),
                         [&](const Kind& kind) { return !from_user.has(kind.name); });
    return kinds;
}

}  // namespace ingot::study
