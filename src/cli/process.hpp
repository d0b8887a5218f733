#pragma once

#include <chrono>

// The state of the process: when it began, and whether it was asked to stop.

namespace ingot::cli {

inline constexpr int interrupted_status = 130;

/// Notes the time and takes over the signals. From here on, SIGINT and SIGTERM end the process at
/// once with `interrupted_status`, and a closed pipe is a failed write.
void begin_process();

std::chrono::steady_clock::time_point process_start();

/// From here on there is an answer to save: the first SIGINT or SIGTERM only sets `interrupted`,
/// and a second one ends the process.
void defer_interrupts();

/// Safe to call from any thread.
bool interrupted();

}  // namespace ingot::cli
