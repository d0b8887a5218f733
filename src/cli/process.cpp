#include "cli/process.hpp"

#include <atomic>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <ctime>

namespace ingot::cli {
namespace {

/// `timeout` and some job runners signal both a process and its group. That is one request.
constexpr std::int64_t echo_milliseconds = 50;
constexpr std::int64_t never = -1;

std::chrono::steady_clock::time_point started;
std::atomic<bool> deferring = false;
std::atomic<std::int64_t> first_signal_at = never;
static_assert(decltype(first_signal_at)::is_always_lock_free, "a signal handler may not lock");

/// Unlike std::chrono's clocks, clock_gettime is promised to be safe in a signal handler.
std::int64_t milliseconds_now() {
    std::timespec now{};
    ::clock_gettime(CLOCK_MONOTONIC, &now);
    return std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1'000'000;
}

void on_interrupt(int /*signal*/) {
    const std::int64_t now = milliseconds_now();
    std::int64_t first = never;
    const bool repeated =
        !first_signal_at.compare_exchange_strong(first, now) && now - first > echo_milliseconds;
    if (repeated || !deferring) std::_Exit(interrupted_status);
}

void handle(int signal, void (*handler)(int)) {
    struct sigaction action = {};
    action.sa_handler = handler;
    action.sa_flags = SA_RESTART;
    ::sigaction(signal, &action, nullptr);
}

}  // namespace

void begin_process() {
    started = std::chrono::steady_clock::now();
    handle(SIGINT, on_interrupt);
    handle(SIGTERM, on_interrupt);
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
}

std::chrono::steady_clock::time_point process_start() { return started; }

void defer_interrupts() { deferring = true; }

bool interrupted() { return first_signal_at.load(std::memory_order_relaxed) != never; }

}  // namespace ingot::cli
