#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "ingot/problem.hpp"

namespace ingot {

inline constexpr double default_growth = 4;
inline constexpr std::size_t max_generated_jobs = 10'000'000;

/// The names of the benchmark families, which docs/commands.md describes.
std::vector<std::string_view> families();

/// A benchmark instance with jobs named J1, J2, ... The same arguments always give the same jobs.
/// `growth` is roughly the product of (1 + deterioration) over all jobs. A shop's rates, releases
/// and due times are scaled to its `machines`. Throws InputError for an unknown family, a count out
/// of range, or a growth outside [1, 1e50].
Problem generate(std::string_view family, std::size_t count, std::int64_t seed,
                 double growth = default_growth, std::size_t machines = 1);

}  // namespace ingot
