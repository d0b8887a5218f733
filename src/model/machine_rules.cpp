#include "model/machine_rules.hpp"

#include <fmt/format.h>

#include <map>

#include "model/column.hpp"
#include "model/machine_names.hpp"
#include "model/schedule.hpp"

namespace ingot {
namespace {

// Further apart, a duration divided by a speed could leave the range of a double.
constexpr double widest_speed = 1e6;

/// The downtime of each machine. Machines with the same rows share one list.
struct DowntimeLists {
    explicit DowntimeLists(const Problem& problem) : list_of(problem.machines) {
        const MachineNames names(problem);
        std::vector<std::vector<const Downtime*>> own(problem.machines);
        for (const Downtime& downtime : problem.downtime) {
            if (downtime.machines.empty()) common.push_back(&downtime);
            for (const std::uint32_t machine : names.find_all(downtime.machines))
                own[machine].push_back(&downtime);
        }
        std::map<std::vector<const Downtime*>, std::size_t> numbers;
        for (std::size_t machine = 0; machine < own.size(); ++machine) {
            const auto [known, is_new] = numbers.try_emplace(own[machine], numbers.size());
            if (is_new) distinct.push_back(std::move(own[machine]));
            list_of[machine] = known->second;
        }
    }

    [[nodiscard]] std::vector<const Downtime*> whole(std::size_t list) const {
        std::vector<const Downtime*> all = common;
        all.insert(all.end(), distinct[list].begin(), distinct[list].end());
        return all;
    }

    std::vector<const Downtime*> common;
    std::vector<std::vector<const Downtime*>> distinct;
    std::vector<std::size_t> list_of;
};

RowFault outside(std::string_view column, double value, Domain domain) {
    const std::string_view wanted = unmet(domain, value);
    if (wanted.empty()) return {};
    return {std::string(column), fmt::format("is {}, but must be {}", value, wanted)};
}

/// For downtime whose rows are valid. Empty if it is valid as a whole.
std::string fault_of_all_downtime(const Problem& problem) {
    double longest = 0;
    for (const Downtime& each : problem.downtime)
        longest = std::max(longest, each.every.value_or(0));
    for (const Downtime& each : problem.downtime) {
        if (!each.every) continue;
        if (std::abs(std::remainder(longest, *each.every)) > tol::typed_time * longest) {
            return fmt::format(
                "repeats every {} and every {}, but the longer period must be a "
                "multiple of the shorter",
                *each.every, longest);
        }
        if (std::max(std::abs(each.from), std::abs(problem.start_time)) * tol::wide_margin >
            *each.every)
            return fmt::format("repeats every {}, which is too short for times of its size",
                               *each.every);
    }
    double last = -HUGE_VAL;
    for (const auto& [at, by] : problem.clock_changes) {
        if (!std::isfinite(at) || !std::isfinite(by) || std::exchange(last, at) >= at)
            return "needs clock changes that are finite, and in time order";
    }
    const DowntimeLists lists(problem);
    double spans = 0;
    for (std::size_t list = 0; list < lists.distinct.size() && spans <= most_spans; ++list)
        spans += Calendar::size_for(lists.whole(list), problem);
    if (spans <= most_spans) return {};
    return fmt::format(
        "has more than {} spans, if each that repeats is counted until the last "
        "single span has passed; leave out those that no plan can reach",
        most_spans);
}

}  // namespace

MachineRules::MachineRules(const Problem& problem) : MachineRules() {
    const auto names_machines = [](const Job& job) { return !job.machines.empty(); };
    if (std::ranges::any_of(problem.jobs, names_machines)) {
        const MachineNames names(problem);
        for (const Job& job : problem.jobs) allowed_.push_back(names.find_all(job.machines));
    }
    if (problem.machine_table.empty() && problem.downtime.empty() && !problem.now) return;

    const DowntimeLists lists(problem);
    const double last_bit = DeadlineSlack(problem).last_bit();
    calendars_.clear();
    for (std::size_t list = 0; list < lists.distinct.size(); ++list)
        calendars_.emplace_back(lists.whole(list), problem, last_bit);
    machines_.resize(problem.machines);
    for (std::size_t k = 0; k < machines_.size(); ++k) {
        machines_[k].calendar = lists.list_of[k];
        if (problem.machine_table.empty()) continue;
        const Machine& machine = problem.machine_table[k];
        machines_[k].speed = machine.speed;
        if (machine.free_from > problem.start_time)
            machines_[k].free_from = *machine.free_from - problem.start_time;
    }
}

RowFault fault_of(const Machine& machine) {
    if (machine.name.empty()) return {"machine", "is empty, but each machine needs a name"};
    if (RowFault fault = outside("speed", machine.speed, Domain::positive); !fault.column.empty())
        return fault;
    if (machine.speed > widest_speed || machine.speed * widest_speed < 1) {
        return {"speed", fmt::format("is {}, but must be from {:g} to {:g}", machine.speed,
                                     1 / widest_speed, widest_speed)};
    }
    return outside("free_from", machine.free_from.value_or(0), Domain::any);
}

RowFault fault_of(const Downtime& downtime) {
    const auto& [from, to, machines, every] = downtime;
    for (RowFault fault : {outside("from", from, Domain::any), outside("to", to, Domain::any),
                           outside("every", every.value_or(1), Domain::positive)}) {
        if (!fault.column.empty()) return fault;
    }
    if (to < from)
        return {"to", fmt::format("is {}, which is before the span begins at {}", to, from)};
    if (every && to - from >= *every) {
        return {"every", fmt::format("is {}, but the span lasts {}, so it would never be over",
                                     *every, to - from)};
    }
    return {};
}

void find_machine_faults(const Problem& problem, std::size_t limit, std::vector<Fault>& faults) {
    const std::size_t before = faults.size();
    const auto add = [&](std::optional<std::size_t> job, const char* column, std::string cause) {
        if (faults.size() - before < limit) faults.push_back({job, column, std::move(cause)});
    };
    const auto& table = problem.machine_table;
    if (!table.empty() && table.size() != problem.machines) {
        return add({}, "machines",
                   fmt::format("is {}, but the table of machines has {} rows", problem.machines,
                               table.size()));
    }
    if (problem.machines > most_plant_machines) {
        return add({}, "machines",
                   fmt::format("is {}, but with a table of machines, downtime, modes or fixed uses "
                               "of resource, there may be at most {}",
                               problem.machines, most_plant_machines));
    }
    const MachineNames names(problem);
    for (std::size_t k = 0; k < table.size(); ++k) {
        if (const auto [column, cause] = fault_of(table[k]); !column.empty()) {
            add({}, "machine_table", fmt::format("in row {}, {} {}", k + 1, column, cause));
        } else if (names.find(table[k].name) != k) {
            add({}, "machine_table", fmt::format("has two machines called '{}'", table[k].name));
        }
    }
    for (std::size_t k = 0; k < problem.downtime.size(); ++k) {
        RowFault fault = fault_of(problem.downtime[k]);
        if (fault.column.empty())
            fault = {"machines", names.why_unknown(problem.downtime[k].machines)};
        if (!fault.cause.empty())
            add({}, "downtime", fmt::format("in row {}, {} {}", k + 1, fault.column, fault.cause));
    }
    if (faults.size() == before && std::isfinite(problem.start_time)) {
        if (std::string cause = fault_of_all_downtime(problem); !cause.empty())
            add({}, "downtime", std::move(cause));
    }
    for (const Changeover& changeover : problem.changeovers) {
        if (faults.size() - before >= limit) return;
        if (const std::string cause = names.why_unknown(changeover.machines); !cause.empty())
            add({}, "changeovers",
                fmt::format("from '{}' to '{}' {}", changeover.from, changeover.to, cause));
    }
    for (std::size_t j = 0; j < problem.jobs.size() && faults.size() - before < limit; ++j) {
        if (std::string cause = names.why_unknown(problem.jobs[j].machines); !cause.empty())
            add(j, "machines", std::move(cause));
    }
}

}  // namespace ingot
