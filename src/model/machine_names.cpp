#include "model/machine_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <memory>

#include "model/words.hpp"

namespace ingot {

std::string machine_name(const Problem& problem, std::size_t machine) {
    return machine < problem.machine_table.size() ? problem.machine_table[machine].name
                                                  : std::to_string(machine + 1);
}

MachineNames::MachineNames(const Problem& problem) : count_(problem.machines) {
    for (const Machine& machine : problem.machine_table) {
        numbers_.try_emplace(caseless(machine.name), names_.size());
        names_.push_back(machine.name);
    }
}

std::optional<std::uint32_t> MachineNames::find(std::string_view name) const {
    if (!names_.empty()) {
        const auto found = numbers_.find(caseless(name));
        return found == numbers_.end() ? std::nullopt : std::optional(found->second);
    }
    std::uint32_t number = 0;
    const char* const first = std::to_address(name.begin());
    const char* const end = std::to_address(name.end());
    if (std::from_chars(first, end, number).ptr != end || number < 1 || number > count_)
        return std::nullopt;
    return number - 1;
}

std::vector<std::uint32_t> MachineNames::find_all(std::span<const std::string> names) const {
    std::vector<std::uint32_t> machines;
    for (const std::string& name : names) {
        if (const auto machine = find(name)) machines.push_back(*machine);
    }
    std::ranges::sort(machines);
    machines.erase(std::ranges::unique(machines).begin(), machines.end());
    return machines;
}

std::string MachineNames::why_unknown(std::span<const std::string> names) const {
    constexpr std::size_t most_listed = 8;
    const auto unknown =
        std::ranges::find_if(names, [&](const std::string& name) { return !find(name); });
    if (unknown == names.end()) return {};
    const std::string cause = fmt::format("names '{}', but no machine has that name", *unknown);
    if (names_.empty()) {
        return fmt::format("{}; without a table of machines, {}", cause,
                           count_ == 1 ? "the one machine is called 1"
                                       : fmt::format("they are called 1 to {}", count_));
    }
    if (const std::string* nearest = nearest_name(*unknown, names_))
        return fmt::format("{}; did you mean '{}'?", cause, *nearest);
    return fmt::format(
        "{}; the machines are '{}'{}", cause,
        fmt::join(std::span(names_).first(std::min(most_listed, names_.size())), "', '"),
        names_.size() > most_listed ? " and others" : "");
}

}  // namespace ingot
