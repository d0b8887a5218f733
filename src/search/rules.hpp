#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <optional>

namespace ingot {

/// The rules that cut the search short. The page of each method in docs/ proves its own.
enum class Rule {
    symmetry,
    dominance,
    tangent_bound,
    count_bound,
    fixing,
    reach,
    arc_filter,
    arc_half,
    cases,
    case_range,
    suffix_window,
    suffix_bound,
    suffix_dominance,
    start_range,
    debts,
    time_windows,
    latest_end,
    time_prices,
    twins,
    needless_wait,
    cold_last,
    ratio_tail,
    last_jobs,
    dear_arcs,
    urgent_first,
    on_time_last,
    ratio_lanes,
    first_lanes,
    far_ends,
    slow_plans,
    dear_states,
    dear_labels,
    longer_spans,
    path_prices,
    path_completion,
    fluid_prices,
    count,
};

/// Lets tests switch one rule off and see what that changes. The default has no effect.
struct Rules {
    struct Tally {
        /// How often each rule's condition held, whether or not the rule was on.
        std::array<std::atomic<std::uint64_t>, static_cast<std::size_t>(Rule::count)> held{};
        /// The work of all passes.
        std::atomic<std::uint64_t> work = 0;

        [[nodiscard]] std::uint64_t of(Rule rule) const {
            return held[static_cast<std::size_t>(rule)];
        }
    };

    std::optional<Rule> off;
    Tally* tally = nullptr;
    /// Counts every pass as costly, or starts with the narrowest, so that small instances reach
    /// what only hard ones would.
    bool split_eagerly = false;

    /// Call when a rule's condition holds; it fires if this returns true.
    [[nodiscard]] bool fire(Rule rule) const {
        if (tally != nullptr) ++tally->held[static_cast<std::size_t>(rule)];
        return off != rule;
    }

    void count_work(std::uint64_t work) const {
        if (tally != nullptr) tally->work += work;
    }
};

}  // namespace ingot
