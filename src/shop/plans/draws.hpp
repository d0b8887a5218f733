#pragma once

#include <array>
#include <cmath>
#include <cstdint>

#include "model/instance.hpp"
#include "numeric/scramble.hpp"

namespace ingot::shop::plans {

/// Seeded random draws. One number of 64 bits serves several small draws in a row.
class Draws {
public:
    explicit Draws(std::uint64_t seed) : count_(scrambled(seed)) { refill(); }

    /// Call it before the counts that have been drawn multiply to about 2^50.
    void refill() { bits_ = scrambled(count_++); }

    Index below(Index count) {
        const auto drawn = static_cast<Index>((bits_ >> 32) * count >> 32);
        bits_ = bits_ * count + (bits_ >> 58);
        return drawn;
    }

    // These take a number of their own.

    /// From 0 to 1.
    double share() { return static_cast<double>(scrambled(count_++) >> 11) * 0x1p-53; }
    /// Evenly spread in its logarithm.
    double spread(double low, double high) { return low * std::pow(high / low, share()); }
    /// Exponentially distributed, with a mean of 1.
    double exponential() { return quantiles_[scrambled(count_++) % quantiles_.size()]; }

private:
    static std::array<float, 1024> exponential_quantiles() {
        std::array<float, 1024> quantiles{};
        for (std::size_t k = 0; k < quantiles.size(); ++k)
            quantiles[k] = -std::log((static_cast<float>(k) + 0.5F) / quantiles.size());
        return quantiles;
    }

    std::uint64_t count_;
    std::uint64_t bits_ = 0;
    std::array<float, 1024> quantiles_ = exponential_quantiles();
};

}  // namespace ingot::shop::plans
