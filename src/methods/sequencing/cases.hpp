#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "methods/sequencing/confined.hpp"
#include "search/window.hpp"

namespace ingot::sequencing {

/// The plans of a window in which some jobs keep to a part of their range.
struct Case {
    std::vector<TaskRange> ranges;
    /// No plan of the case beats both this line and the window's envelope.
    Polyline lower{{0, 0}};
    /// The orders and the multipliers that served it last.
    std::vector<IncumbentPtr> orders;
    std::vector<double> multipliers;
    /// How often it has been left open with no split that would help.
    int effort = 0;

    void raise(PolylineView bound, const Window& window);
};

/// Where a case may still beat the envelope.
struct Opening {
    double from = 0;
    double to = 0;
    /// The largest gap there.
    double gap = 0;
};

std::optional<Opening> opening_of(const Case& part, PolylineView upper);

/// The open cases of a window, which hold every plan that can beat its envelope. A copy serves any
/// part of the window.
class Cases {
public:
    Cases() : open_{std::make_shared<const Case>()} {}

    /// Drops those that are closed, and takes out the one with the largest gap, if any is left.
    std::optional<std::pair<Case, Opening>> take_worst(const Window& window);

    void put(Case part);

    /// Puts the two cases in which `task` has at most and at least `amount` above its low end.
    void put_halves(const Instance& instance, Case part, Index task, double amount,
                    const Window& window);

    /// Gives the window the least of their bounds, or proves it if none is left.
    void bound(Window& window) const;

private:
    std::vector<std::shared_ptr<const Case>> open_;
};

}  // namespace ingot::sequencing
