#pragma once

#include <optional>
#include <random>

#include "methods/sequencing/sequence.hpp"
#include "search/limits.hpp"

namespace ingot::sequencing {

/// Finds good plans, and proves nothing. The same seed and calls give the same plans.
class LocalSearch {
public:
    /// A descent ends when moving every job once gains less than the share `least_gain`.
    LocalSearch(const Instance& instance, Limits& limits, std::uint64_t seed, double least_gain = 0)
        : instance_(instance), limits_(limits), random_(seed), least_gain_(least_gain) {}

    /// Sends jobs to the positions that suit them to first order, and sorts long runs by the rule
    /// for adjacent swaps. O(n log n) a round.
    void sort(Sequence& sequence, double price, int rounds);

    /// Lowers time + price * resource, and tries `kicks` times to leave the local optimum.
    void improve_at_price(Sequence& sequence, double price, int kicks);

    /// Shifts resource between two jobs near the margin, and reorders. The resource total stays, so
    /// this reaches parts of the front that no price does. The result may be worse.
    void shake_at_budget(Sequence& sequence);

private:
    void descend(Sequence& sequence, std::optional<double> price);
    bool reinsert(Sequence& sequence, std::size_t from, std::optional<double> price) const;
    std::size_t near_margin(const Sequence& sequence, double price);
    std::size_t below(std::size_t count) { return random_() % count; }

    const Instance& instance_;
    Limits& limits_;
    std::mt19937_64 random_;
    double least_gain_;
};

}  // namespace ingot::sequencing
