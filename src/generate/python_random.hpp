#pragma once

#include <cstdint>
#include <random>
#include <string_view>
#include <vector>

namespace ingot {

/// The numbers that Python's `random.Random(seed)` draws for a text seed. The standard library's
/// distributions differ between compilers; these do not, and a script can reproduce them.
class PythonRandom {
public:
    /// `seed` starts with a character other than '\0'.
    explicit PythonRandom(std::string_view seed);

    double uniform(double low, double high);
    /// From `low` to `high`, both included.
    std::uint32_t integer(std::uint32_t low, std::uint32_t high);
    /// `count` different numbers below `size`, where `count` is at most 5, or is `size`.
    std::vector<std::uint32_t> sample(std::uint32_t size, std::uint32_t count);

private:
    std::mt19937 engine_;
};

}  // namespace ingot
