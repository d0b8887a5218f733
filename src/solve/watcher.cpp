#include "solve/watcher.hpp"

#include <algorithm>

#include "ingot/error.hpp"

namespace ingot {

void Watcher::offer(const std::function<std::optional<Front>()>& build) {
    using Clock = std::chrono::steady_clock;
    constexpr Clock::duration least_pause = std::chrono::milliseconds(100);
    // So reports take at most a fifth of one thread's time.
    constexpr int pause_per_time_spent = 4;

    if (!on_front_) return;
    const std::unique_lock lock(reporting_, std::try_to_lock);
    const Clock::time_point began = Clock::now();
    if (!lock || began < next_report_) return;
    std::optional<Front> front;
    try {
        front = build();
    } catch (const UndecidedError&) {
        // No plan so far can be trusted to keep the deadlines.
        return;
    }
    if (!front) return;
    if (front->points != last_points_ || front->lower_bound != last_bound_) {
        last_points_ = front->points;
        last_bound_ = front->lower_bound;
        complete_(*front);
        front->proof.stop_reason = StopReason::interrupted;
        on_front_(*front);
    }
    const Clock::time_point ended = Clock::now();
    next_report_ = ended + std::max(least_pause, pause_per_time_spent * (ended - began));
}

}  // namespace ingot
