#pragma once

#include <cstddef>

namespace ingot {

/// Bytes that this process holds in memory now.
std::size_t resident_memory();

/// Bytes that it can still take: the least that the machine, its control group and its address
/// space limit allow.
std::size_t available_memory();

}  // namespace ingot
