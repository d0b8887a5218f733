#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

namespace ingot::test {

/// SplitMix64. The standard distributions differ between libraries, and a seed must mean the same
/// instance everywhere.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    /// From 0 to `count` - 1.
    std::size_t below(std::size_t count) { return next() % count; }
    bool one_in(std::size_t count) { return below(count) == 0; }
    double uniform(double low, double high) {
        return low + (high - low) * std::ldexp(static_cast<double>(next() >> 11), -53);
    }
    /// A whole number from `low` to `high`, both included.
    double whole(double low, double high) { return std::floor(uniform(low, high + 1)); }
    /// Ten to a power between `low` and `high`.
    double magnitude(double low, double high) { return std::pow(10.0, uniform(low, high)); }

    template <class Value>
    Value pick(std::initializer_list<Value> values) {
        return values.begin()[below(values.size())];
    }

    template <class Value>
    void shuffle(std::vector<Value>& values) {
        for (std::size_t i = values.size(); i > 1; --i) std::swap(values[i - 1], values[below(i)]);
    }

private:
    std::uint64_t next() {
        std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
        bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
        return bits ^ bits >> 31;
    }

    std::uint64_t state_;
};

}  // namespace ingot::test
