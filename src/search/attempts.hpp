#pragma once

#include <exception>
#include <mutex>
#include <new>

#include "search/limits.hpp"

namespace ingot {

/// Runs the steps of a search on any of its threads. A step that runs out of memory stops the
/// search as the memory limit does. Any other failure stops it too, and is kept for the calling
/// thread.
class Attempts {
public:
    explicit Attempts(Limits& limits) : limits_(limits) {}

    /// Returns whether `action` ran to its end.
    template <class Action>
    bool run(const Action& action) {
        try {
            action();
            return true;
        } catch (const std::bad_alloc&) {
            limits_.stop(StopReason::memory_limit);
        } catch (...) {
            std::call_once(failed_, [&] { failure_ = std::current_exception(); });
            limits_.stop(StopReason::interrupted);
        }
        return false;
    }

    /// Once no step is running.
    void rethrow_failure() const {
        if (failure_) std::rethrow_exception(failure_);
    }

private:
    Limits& limits_;
    std::once_flag failed_;
    std::exception_ptr failure_;
};

}  // namespace ingot
