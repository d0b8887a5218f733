#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace ingot {

/// What is proved: `optimal` when the gap is at most `optimal_gap`.
enum class Status { optimal, bounded };

inline constexpr double optimal_gap = 1e-9;

/// Why the search ended. A search that has `finished` can still be `bounded`, if rounding keeps it
/// from a proof. One has `stalled` if neither its plans nor its bound had moved for long.
enum class StopReason { finished, gap, time_limit, memory_limit, interrupted, stalled };

/// What a search was allowed to use.
struct SearchLimits {
    /// In seconds; infinity if there was none.
    double time_limit = 0;
    /// In bytes.
    std::size_t memory_limit = 0;
    unsigned threads = 0;

    bool operator==(const SearchLimits&) const = default;
};

/// How an answer was found, and how far from the best it can be.
struct Proof {
    Status status = Status::bounded;
    StopReason stop_reason = StopReason::finished;
    /// The largest (upper - lower) / (upper - idle), where idle is the time of jobs that take none.
    /// For a whole front, it is also at least the share of the range of resource that lies between
    /// the first points of the two lines.
    double gap = 1;
    /// "fixed-order", "one-order", "ratio-rule", "sequencing", "job-sets", "priced-sets" or
    /// "plant".
    std::string method;
    /// Why the method applies, as one sentence.
    std::string method_reason;
    /// Set if the time limit or the memory limit stopped the search.
    std::optional<SearchLimits> limits = std::nullopt;

    bool operator==(const Proof&) const = default;
};

}  // namespace ingot
