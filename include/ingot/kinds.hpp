#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "ingot/unpacking.hpp"

namespace ingot {

/// The name of the one kind of a log that names none. It also stands for a job with no kind.
inline constexpr const char* any_kind = "(any)";

/// One row of a table of kinds: the numbers that its jobs inherit, and how sure they are.
struct Kind {
    /// Jobs may spell it in any letter case.
    std::string name;
    /// By the columns in docs/fitting.md, such as "base_time" or "scatter". Any may be absent.
    std::map<std::string, double, std::less<>> numbers;
    /// If empty or unknown, they are in the unit of whatever uses them.
    std::string time_unit = {};  // NOLINT(readability-redundant-member-init)
    /// As in `Job`. A kind may have several rows that differ in these, and its jobs then have a
    /// mode for each.
    std::vector<std::string> machines = {};  // NOLINT(readability-redundant-member-init)
    std::string mode = {};                   // NOLINT(readability-redundant-member-init)

    bool operator==(const Kind&) const = default;
};

template <>
struct Unpacking<Kind> {
    static constexpr std::tuple members{&Kind::name, &Kind::numbers, &Kind::time_unit};
};

using Kinds = std::vector<Kind>;

}  // namespace ingot
