#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "search/limits.hpp"
#include "search/window.hpp"

namespace ingot {

/// One thread's share of a method. It keeps scratch space between calls, and nothing else.
class Refiner {
public:
    Refiner() = default;
    Refiner(const Refiner&) = delete;
    Refiner& operator=(const Refiner&) = delete;
    virtual ~Refiner() = default;

    /// The first window: valid plans and a valid bound after O(n log n) work, whatever the limits.
    virtual Window open(double from, double to) = 0;

    /// Offers the first window an order from the user, if the method searches over orders.
    virtual void start_from(const Order& /*order*/, Window& /*window*/) {}

    /// One step towards a gap of `goal`. Returns the resources, rising, at which to cut the window.
    virtual std::vector<double> refine(Window& window, double goal) = 0;
};

using MakeRefiner = std::function<std::unique_ptr<Refiner>()>;

/// Which windows a question needs.
struct Focus {
    /// Called under the driver's lock whenever a window has changed. Empty means all windows.
    std::function<bool(const Window&)> needs;
    /// Whether `needs` depends on other windows, so that only one thread gives repeatable results.
    bool serial = false;
    /// If set, it is called after each step, with a function that gives copies of all windows.
    std::function<void(const std::function<std::vector<Window>()>&)> watch;
};

/// Refines windows, worst gap first, until each that is needed has a gap of at most `goal` or the
/// limits stop the search. A goal of 0 is met by a negligible gap. A step that runs out of memory
/// stops the search as the memory limit does. Returns the windows in order of resource.
std::vector<Window> refine_windows(std::vector<Window> windows, const MakeRefiner& make_refiner,
                                   double goal, const Focus& focus, unsigned threads,
                                   Limits& limits);

}  // namespace ingot
