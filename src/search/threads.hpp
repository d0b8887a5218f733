#pragma once

#include <functional>

namespace ingot {

/// How many threads to start when `wanted` are asked for; 0 asks for all the cores that the process
/// may use.
int thread_count(unsigned wanted);

/// Calls `work` that many times, at once where cores are free, and waits. `work` must not throw.
void run_on_threads(int count, const std::function<void()>& work);

}  // namespace ingot
