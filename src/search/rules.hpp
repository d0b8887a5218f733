#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <optional>

namespace ingot {

/// The rules that cut the search short. docs/ratio-rule.md and docs/sequencing.md prove them.
enum class Rule {
    symmetry,
    dominance,
    tangent_bound,
    fixing,
    reach,
    arc_filter,
    arc_half,
    cases,
    suffix_bound,
    suffix_dominance,
    start_range,
    count,
};

/// Lets tests switch one rule off and see how often each fired. The default has no effect.
struct Rules {
    using Tally = std::array<std::atomic<std::uint64_t>, static_cast<std::size_t>(Rule::count)>;

    std::optional<Rule> off;
    Tally* tally = nullptr;
    /// Counts every pass as costly while the gap is wide, so that small instances reach what only
    /// hard ones would.
    bool impatient = false;

    /// Call when a rule's condition holds; it fires if this returns true.
    [[nodiscard]] bool fire(Rule rule) const {
        if (off == rule) return false;
        if (tally != nullptr) ++(*tally)[static_cast<std::size_t>(rule)];
        return true;
    }
};

}  // namespace ingot
