#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

// The limits that Linux control groups, of version 1 or 2, put on this process. Each is the
// tightest of its own group and those above it, and is empty if there is none or none can be read.
// Every call reads the files again, from `proc/self` and the mounts under `root`.

namespace ingot {

/// In bytes.
std::optional<std::size_t> group_memory_limit(const std::filesystem::path& root = "/");

/// The quota of processor time in whole cores, rounded up, and so at least 1. It may be more than
/// the machine has.
std::optional<unsigned> group_core_limit(const std::filesystem::path& root = "/");

}  // namespace ingot
