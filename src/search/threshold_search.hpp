#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "search/limits.hpp"
#include "search/window.hpp"

namespace ingot {

/// One exhaustive search: merge every plan of the window with time + price * resource below
/// `threshold`.
struct Pass {
    double price = 0;
    double threshold = 0;
    /// An earlier pass merged everything below this.
    double merged_below = 0;
    /// The share of the time by which a plan must be better to be merged.
    double slack = 0;
    /// The share of a price by which the pass may misjudge it.
    double error = 0;
    /// The pass gives up beyond this much work, in units of roughly ten nanoseconds.
    std::uint64_t work_limit = 0;
};

struct PassResult {
    bool complete = false;
    std::uint64_t work = 0;
};

/// Proves a window by passes at one price, whose threshold rises until it clears the envelope.
///
/// Invariant: every plan of the window that is priced below `reached` is matched by the envelope.
/// So that price is a bound at any time. Each increment is chosen so that a pass costs about four
/// times the last, and all of them together little more than the final one.
class ThresholdSearch {
public:
    /// No plan of the window is priced below `floor`. The first threshold is `first_share` of the
    /// way from there to the envelope's peak. Passes may misjudge a price by the share `error`. The
    /// window keeps its thread for about `turn` of work at a time.
    ThresholdSearch(const Window& window, double price, double floor, double first_share,
                    double error, std::uint64_t turn);

    /// Runs passes until the window is proved, its gap is at most `goal`, the search stops, or a
    /// turn's worth of work is done.
    void advance(Window& window, double goal, double slack, const Limits& limits,
                 const std::function<PassResult(const Pass&)>& run);

    [[nodiscard]] double price() const { return price_; }
    [[nodiscard]] double floor() const { return floor_; }
    [[nodiscard]] double reached() const { return reached_; }
    /// The work of the latest pass.
    [[nodiscard]] std::uint64_t work() const { return work_; }

private:
    void adapt_increment(const PassResult& result);

    std::uint64_t turn_;
    std::uint64_t work_limit_;
    double price_;
    double error_;
    double floor_;
    double reached_;
    double increment_;
    double merged_below_ = -std::numeric_limits<double>::infinity();
    std::uint64_t work_ = 0;
};

}  // namespace ingot
