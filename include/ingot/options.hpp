#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "ingot/plan.hpp"

namespace ingot {

struct Front;

/// The state of a running search.
struct Progress {
    double seconds = 0;
    /// The share of the resource axis, from 0 to 1, on which the search has nothing left to do.
    double share_proved = 0;
    /// The largest relative gap on the rest.
    double gap = 0;
};

/// The budgets from `low` to `high`, both included.
struct Range {
    double low = 0;
    double high = 0;

    bool operator==(const Range&) const = default;
};

inline constexpr double default_time_limit = 60;

/// When to stop, and what the search may use. Whatever stops it, the answer is valid.
struct Options {
    /// Stop once this relative gap is proved; 0 asks for the exact answer.
    double gap = 0;
    /// Seconds from `started`; infinity for no limit.
    double time_limit = default_time_limit;
    /// When the clock starts; by default, at the call.
    std::optional<std::chrono::steady_clock::time_point> started;
    /// Bytes of resident memory for the whole process; 0 allows half of what is available.
    std::size_t memory_limit = 0;
    /// 0 uses all cores. A run that finishes gives the same answer on any number of threads.
    unsigned threads = 0;
    /// Polled often, from any thread of the search at once. Return true to stop it.
    std::function<bool()> interrupt;
    /// Called about ten times a second, from any thread of the search, one call at a time.
    std::function<void(const Progress&)> on_progress;
    /// Makes `front` search only these budgets, so that `merge` can join the work of many machines.
    /// Questions ignore it.
    std::optional<Range> range;

    /// Plans to start from, each of which `run_plan` must accept. The search shares out the
    /// resource afresh for each one's machines and order, and passes over those that cannot keep
    /// the limits. Where sorting finds the best order, as for the paper's makespan, they are not
    /// needed or used.
    // NOLINTNEXTLINE(readability-redundant-member-init)
    std::vector<std::vector<Assignment>> start_from = {};

    /// While `front` searches, this gets the front so far whenever that has improved: at most ten
    /// times a second, from any thread of the search, one call at a time. Each is valid and holds
    /// its plans, as if the search had been interrupted. Watching does not change a finished
    /// result.
    // NOLINTNEXTLINE(readability-redundant-member-init)
    std::function<void(const Front&)> on_front = {};
    /// Whether a search in a shop or a plant stops once neither its plans nor its bound have moved
    /// for long (docs/commands.md, "Stopping early"). By default it does only if `time_limit`
    /// equals `default_time_limit`. Set it to false to search for all of those 60 seconds.
    std::optional<bool> stop_when_stalled = std::nullopt;
};

}  // namespace ingot
