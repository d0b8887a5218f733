#pragma once

#include "support/shops.hpp"

namespace ingot::test {

/// The shop as a valid plant. It gets each of these with even odds, and at least one: a table of
/// machines, modes, downtime, and changeovers that use resource.
Problem as_plant(Problem problem, Random& random);

/// A maker for `sweep`: plants of up to `machines` machines, under any criterion.
inline auto any_plant(std::size_t fewest, std::size_t most, std::size_t machines) {
    const auto shop = [=](Random& random) {
        ShopShape shape = any_shape(fewest + random.below(most - fewest + 1), random);
        shape.machines = 1 + random.below(machines);
        shape.precedence &= shape.machines == 1;
        Problem problem = make_shop(shape, random);
        problem.keep_order = shape.machines == 1 && random.one_in(8);
        return problem;
    };
    return [=](Random& random) {
        Problem problem = summed(shop, true)(random);
        return as_plant(std::move(problem), random);
    };
}

/// The plant in the middle of its day. Most get a `now` and a past, and half get pins.
Problem in_mid_day(Problem problem, Random& random);

/// A maker for `sweep`: the plants of `any_plant`, in the middle of their day.
inline auto any_day(std::size_t fewest, std::size_t most, std::size_t machines) {
    return [=](Random& random) {
        return in_mid_day(any_plant(fewest, most, machines)(random), random);
    };
}

}  // namespace ingot::test
