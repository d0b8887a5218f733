#include "model/pins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "model/machine_names.hpp"
#include "model/precedence.hpp"

namespace ingot {
namespace {

/// Empty if the job's own rows say where it is pinned, or that it is not.
std::string fault_of_pin(const Problem& problem, const std::vector<std::uint32_t>& rows,
                         const MachineNames& names) {
    const Job& first = problem.jobs[rows.front()];
    const auto differs = [&](std::uint32_t row) { return problem.jobs[row].pin != first.pin; };
    if (std::ranges::any_of(rows, differs)) return "differs between the modes of this job";
    if (first.pin == 0) return {};
    if (first.pin != std::floor(first.pin))
        return fmt::format("is {}, but must be a whole number", first.pin);
    if (problem.keep_order) return "has no use where the order is kept";
    const auto machines = names.find_all(first.machines);
    const auto is_elsewhere = [&](std::uint32_t row) {
        return names.find_all(problem.jobs[row].machines) != machines;
    };
    if (problem.machines > 1 && (machines.size() != 1 || std::ranges::any_of(rows, is_elsewhere)))
        return fmt::format("is {}, so the job must name exactly one machine", first.pin);
    return {};
}

}  // namespace

bool has_pins(const Problem& problem) {
    return std::ranges::any_of(problem.jobs, [](const Job& job) { return job.pin != 0; });
}

std::vector<std::vector<std::uint32_t>> pinned_jobs(const Problem& problem, const Modes& modes) {
    const MachineNames names(problem);
    const auto row_of = [&](std::size_t job) -> const Job& {
        return problem.jobs[modes.first_row(job)];
    };
    std::vector<std::vector<std::uint32_t>> pinned(problem.machines);
    for (std::uint32_t job = 0; job < modes.jobs(); ++job) {
        if (row_of(job).pin == 0) continue;
        const auto machines = names.find_all(row_of(job).machines);
        pinned[machines.empty() ? 0 : machines.front()].push_back(job);
    }
    for (std::vector<std::uint32_t>& jobs : pinned)
        std::ranges::stable_sort(jobs, {}, [&](std::uint32_t job) { return row_of(job).pin; });
    return pinned;
}

std::vector<std::size_t> spread_pins(std::vector<Job>& rows) {
    std::unordered_map<std::string_view, const Job*> pinned;
    for (const Job& row : rows) {
        if (row.pin > 0 && row.machines.size() <= 1) pinned.try_emplace(row.name, &row);
    }
    std::vector<std::size_t> barred;
    for (std::size_t k = 0; k < rows.size() && !pinned.empty(); ++k) {
        Job& row = rows[k];
        const auto found = pinned.find(row.name);
        if (row.pin != 0 || found == pinned.end()) continue;
        if (!share_a_machine(row.machines, found->second->machines)) {
            barred.push_back(k);
            continue;
        }
        row.pin = found->second->pin;
        if (!found->second->machines.empty()) row.machines = found->second->machines;
    }
    return barred;
}

void find_pin_faults(const Problem& problem, const Modes& modes, std::size_t limit,
                     std::vector<Fault>& faults) {
    const std::size_t before = faults.size();
    const auto add = [&](std::size_t row, std::string cause) {
        if (!cause.empty() && faults.size() - before < limit)
            faults.push_back({row, "pin", std::move(cause)});
    };
    const MachineNames names(problem);
    for (std::size_t job = 0; job < modes.jobs(); ++job)
        add(modes.first_row(job), fault_of_pin(problem, modes.rows_of(job), names));
    if (faults.size() > before) return;

    const Precedence precedence(problem);
    const auto pinned = pinned_jobs(problem, modes);
    for (std::size_t machine = 0; machine < pinned.size(); ++machine) {
        const Job* last = nullptr;
        for (const std::uint32_t job : pinned[machine]) {
            const std::size_t row = modes.first_row(job);
            const double pin = problem.jobs[row].pin;
            const double expected = last != nullptr ? last->pin + 1 : 1;
            if (pin < expected) {
                add(row, fmt::format("is {}, but so is that of job '{}' on the same machine", pin,
                                     last->name));
            } else if (pin > expected) {
                add(row, fmt::format("is {}, but no job on machine '{}' has pin {}", pin,
                                     machine_name(problem, machine), expected));
            }
            for (const std::uint32_t earlier : precedence.before(row)) {
                const Job& other = problem.jobs[earlier];
                if (other.pin == 0 || other.pin > pin)
                    add(row, fmt::format("is {}, but the job must be after '{}', which is not "
                                         "pinned before it",
                                         pin, other.name));
            }
            last = &problem.jobs[row];
        }
    }
}

}  // namespace ingot
