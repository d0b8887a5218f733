#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "ingot/problem.hpp"

namespace ingot {

/// The name in the problem's table of machines, or else the machine's number from 1.
std::string machine_name(const Problem& problem, std::size_t machine);

/// Finds a problem's machines by name, in any letter case.
class MachineNames {
public:
    explicit MachineNames(const Problem& problem);

    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;
    /// Rising, each once, and without the names that no machine has.
    [[nodiscard]] std::vector<std::uint32_t> find_all(std::span<const std::string> names) const;
    /// For the first of those names that no machine has: a cause, with the likeliest name that one
    /// does have. Empty if all are known.
    [[nodiscard]] std::string why_unknown(std::span<const std::string> names) const;

private:
    std::size_t count_;
    std::vector<std::string> names_;
    std::unordered_map<std::string, std::uint32_t> numbers_;
};

}  // namespace ingot
