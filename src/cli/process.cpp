#include "cli/process.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <ctime>
#include <exception>
#include <new>

#include <unistd.h>

#include "cli/console.hpp"

namespace ingot::cli {
namespace {

/// `timeout` and some job runners signal both a process and its group. That is one request.
constexpr std::int64_t echo_milliseconds = 50;
constexpr std::int64_t never = -1;

std::chrono::steady_clock::time_point started;
std::atomic<bool> deferring = false;
std::atomic<std::int64_t> first_signal_at = never;
static_assert(decltype(first_signal_at)::is_always_lock_free, "a signal handler may not lock");
std::atomic<bool> from_terminal = false;

std::array<char, PATH_MAX> draft_path{};
std::atomic<bool> has_draft = false;

void set_action(int signal, void (*disposition)(int)) {
    struct sigaction action = {};
    action.sa_handler = disposition;
    ::sigaction(signal, &action, nullptr);
}

/// A shell stops its loop or script after Ctrl-C only if the program died by the signal. Returns if
/// there was no Ctrl-C, or in the first process of a container, which cannot die so.
void pass_on_ctrl_c() {
    if (!from_terminal) return;
    set_action(SIGINT, SIG_DFL);
    sigset_t only{};
    sigemptyset(&only);
    sigaddset(&only, SIGINT);
    ::pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
    static_cast<void>(std::raise(SIGINT));
}

/// Safe in a signal handler.
[[noreturn]] void quit(int status) {
    if (has_draft) ::unlink(draft_path.data());
    pass_on_ctrl_c();
    std::_Exit(status);
}

/// Unlike std::chrono's clocks, clock_gettime is promised to be safe in a signal handler.
std::int64_t milliseconds_now() {
    std::timespec now{};
    ::clock_gettime(CLOCK_MONOTONIC, &now);
    return std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1'000'000;
}

bool is_from_kernel(const siginfo_t& origin) {
#ifdef SI_KERNEL
    return origin.si_code == SI_KERNEL;
#else
    return origin.si_pid == 0;
#endif
}

void on_interrupt(int signal, siginfo_t* origin, void* /*context*/) {
    if (signal == SIGINT && is_from_kernel(*origin)) from_terminal = true;
    const std::int64_t now = milliseconds_now();
    std::int64_t first = never;
    const bool repeated =
        !first_signal_at.compare_exchange_strong(first, now) && now - first > echo_milliseconds;
    if (repeated || !deferring) quit(interrupted_status);
}

/// Under a cap on memory, oneTBB throws from threads of its own when it cannot start another.
[[noreturn]] void on_terminate() {
    const std::exception_ptr escaped = std::current_exception();
    if (!escaped) {
        // Under the tightest caps there is no room even for an exception.
        if (errno != ENOMEM) std::abort();
        complain_of(std::bad_alloc());
        quit(failed_status);
    }
    try {
        std::rethrow_exception(escaped);
    } catch (const std::exception& error) {
        complain_of(error);
    }
    quit(failed_status);
}

/// A signal that the parent ignored, as a shell does for a job in the background, stays ignored.
void catch_interrupt(int signal) {
    struct sigaction inherited = {};
    if (::sigaction(signal, nullptr, &inherited) == 0 && inherited.sa_handler == SIG_IGN) return;
    struct sigaction action = {};
    action.sa_sigaction = on_interrupt;
    action.sa_flags = SA_RESTART | SA_SIGINFO;
    ::sigaction(signal, &action, nullptr);
}

}  // namespace

void begin_process() {
    started = std::chrono::steady_clock::now();
    catch_interrupt(SIGINT);
    catch_interrupt(SIGTERM);
    set_action(SIGPIPE, SIG_IGN);
    set_action(SIGXFSZ, SIG_IGN);
    std::set_terminate(on_terminate);
}

void end_process() {
    deferring = false;
    pass_on_ctrl_c();
}

std::chrono::steady_clock::time_point process_start() { return started; }

void defer_interrupts() { deferring = true; }

void remove_on_quit(const std::filesystem::path& draft) {
    has_draft = false;
    // The system refuses to create a file with a longer path.
    if (draft.native().size() >= draft_path.size()) return;
    draft_path[draft.native().copy(draft_path.data(), draft_path.size())] = '\0';
    has_draft = true;
}

bool interrupted() { return first_signal_at.load(std::memory_order_relaxed) != never; }

}  // namespace ingot::cli
