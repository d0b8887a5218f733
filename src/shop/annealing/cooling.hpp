#pragma once

#include "numeric/scramble.hpp"
#include "shop/shop.hpp"

namespace ingot::shop {

/// The temperatures and the random draws of one run of annealing.
class Cooling {
public:
    explicit Cooling(std::uint64_t seed) : count_(scrambled(seed)) {}

    /// As a share of what the mean task adds to the time.
    static double heat_at(std::size_t step, std::size_t steps) {
        return tuning::first_heat *
               std::pow(tuning::last_heat / tuning::first_heat,
                        static_cast<double>(step) / static_cast<double>(steps));
    }

    Index below(Index count) {
        return static_cast<Index>((scrambled(count_++) >> 32) * count >> 32);
    }

    /// How much worse the next move may make a plan.
    double allowance(double heat) {
        return -heat * std::log((static_cast<double>(scrambled(count_++) >> 11) + 1) * 0x1p-53);
    }

private:
    std::uint64_t count_;
};

inline double mean_weight(const Shop& shop) {
    double weight = 0;
    for (const ShopTask& task : shop.tasks) weight += task.weight / shop.size();
    return weight;
}

}  // namespace ingot::shop
