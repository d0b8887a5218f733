#pragma once

#include <chrono>
#include <functional>
#include <mutex>
#include <optional>

#include "ingot/front.hpp"
#include "ingot/options.hpp"

namespace ingot {

/// Hands the fronts of a running search to `Options::on_front`. Building one takes time from the
/// search, so it is done only now and then.
class Watcher {
public:
    /// `complete` fills in what all fronts of the search share, such as the method. With no
    /// `on_front`, nothing is ever built.
    Watcher(std::function<void(const Front&)> on_front, std::function<void(Front&)> complete)
        : on_front_(std::move(on_front)), complete_(std::move(complete)) {}

    /// Calls `build` if a report is due, and passes its front on if that differs from the last. Any
    /// thread may call it.
    void offer(const std::function<std::optional<Front>()>& build);

private:
    std::function<void(const Front&)> on_front_;
    std::function<void(Front&)> complete_;
    std::mutex reporting_;
    std::chrono::steady_clock::time_point next_report_;
    std::vector<Point> last_points_;
    std::vector<Point> last_bound_;
};

}  // namespace ingot
