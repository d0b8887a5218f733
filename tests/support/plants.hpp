#pragma once

#include "support/shops.hpp"

namespace ingot::test {

struct PlantShape {
    /// Speeds, times from which they are free, last kinds, and jobs that only some may run.
    bool machine_table = false;
    bool modes = false;
    bool downtime = false;
    bool repeats = false;
    /// Changeovers that use resource, some of them for one machine alone.
    bool gas = false;
};

/// Each feature with even odds, and at least one.
PlantShape any_plant_shape(Random& random);

/// The shop as a valid plant.
Problem with_plant(Problem problem, const PlantShape& shape, Random& random);

/// A maker for `sweep`: plants of up to `machines` machines, under any criterion. `adjust` may
/// change the shape that was drawn.
template <class Adjust>
auto any_plant(std::size_t fewest, std::size_t most, std::size_t machines, Adjust adjust) {
    const auto shop = [=](Random& random) {
        ShopShape shape = any_shape(fewest + random.below(most - fewest + 1), random);
        shape.machines = 1 + random.below(machines);
        shape.precedence &= shape.machines == 1;
        Problem problem = make_shop(shape, random);
        problem.keep_order = shape.machines == 1 && random.one_in(8);
        return problem;
    };
    return [=](Random& random) {
        PlantShape shape = any_plant_shape(random);
        adjust(shape);
        return with_plant(summed(shop, true)(random), shape, random);
    };
}

inline auto any_plant(std::size_t fewest, std::size_t most, std::size_t machines) {
    return any_plant(fewest, most, machines, [](PlantShape&) {});
}

}  // namespace ingot::test
