#pragma once

#include <cstdint>

namespace ingot {

/// SplitMix64's output for a count: consecutive values give numbers that pass for random ones.
constexpr std::uint64_t scrambled(std::uint64_t value) {
    value = (value + 1) * 0x9E3779B97F4A7C15;
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
    value = (value ^ value >> 27) * 0x94D049BB133111EB;
    return value ^ value >> 31;
}

}  // namespace ingot
