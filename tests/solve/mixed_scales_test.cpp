#include <gtest/gtest.h>

#include "support/experiments.hpp"
#include "support/shop_checks.hpp"

namespace ingot::test {
namespace {

Problem mixed_shop(Random& random) {
    ShopShape shape = any_shape(2 + random.below(3), random);
    shape.numbers = Numbers::mixed;
    shape.machines = random.pick<std::size_t>({1, 1, 2, 3});
    shape.precedence = shape.precedence && shape.machines == 1;
    return make_shop(shape, random);
}

TEST(MixedScales, GiveTheOraclesMakespanFront) {
    sweep(600, with_plan(mixed_shop), [](const Problem& problem, Random&) {
        expect_exact(front(problem, unhurried()), oracle::exact_shop_front(problem));
    });
}

TEST(MixedScales, GiveTheOraclesFrontOfASum) {
    sweep(400, summed(with_plan(mixed_shop)), [](const Problem& problem, Random&) {
        expect_exact(front(problem, unhurried()), oracle::exact_shop_front(problem));
    });
}

TEST(MixedScales, GiveTheBestPlanForABudget) {
    sweep(300, summed(with_plan(mixed_shop), true), [](const Problem& problem, Random& random) {
        const Front whole = front(problem, unhurried());
        const Question question = Question::budget(
            random.uniform(whole.points.front().resource, whole.points.back().resource + 1));
        expect_best(problem, question, solve(problem, question, unhurried()),
                    oracle::exact_shop_front(problem));
    });
}

}  // namespace
}  // namespace ingot::test
