#pragma once

#include <chrono>
#include <filesystem>

// The state of the process: when it began, and whether it was asked to stop.

namespace ingot::cli {

inline constexpr int failed_status = 3;
inline constexpr int interrupted_status = 130;

/// Notes the time and takes over the signals. From here on, SIGINT and SIGTERM end the process at
/// once with `interrupted_status`, a closed pipe is a failed write, and an exception that a
/// worker thread lets escape is an error with `failed_status`. Ctrl-C at a terminal ends the
/// process by SIGINT instead of with a status. A signal that is ignored stays so.
void begin_process();

/// Call it when all output is written. After Ctrl-C at a terminal, it ends the process by SIGINT.
void end_process();

std::chrono::steady_clock::time_point process_start();

/// From here on there is an answer to save: the first SIGINT or SIGTERM only sets `interrupted`,
/// and a second one ends the process.
void defer_interrupts();

/// Names the one temporary file to remove if the process has to end at once.
void remove_on_quit(const std::filesystem::path& draft);

/// Safe to call from any thread.
bool interrupted();

}  // namespace ingot::cli
