#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/sweep.hpp"

// Changes that must leave a front the same.

namespace ingot::test {
namespace {

/// Too large for the oracles, where the method allows it.
Problem larger_problem(Random& random) {
    const Goal goal = any_goal(random);
    return ordinary(goal == Goal::total_any_rates ? 7 : 24, goal)(random);
}

TEST(SameFront, AfterShuffling) {
    const auto check = [](Problem problem, Random& random) {
        problem.keep_order = false;
        const Curve before = curve_of(front(problem, unhurried()).points);
        random.shuffle(problem.jobs);
        expect_exact(front(problem, unhurried()), before);
    };
    sweep(20, larger_problem, check);
    sweep(100, awkward(4, 7), check);
}

TEST(SameFront, InOtherUnits) {
    sweep(8, larger_problem, [](const Problem& problem, Random&) {
        const Curve before = curve_of(front(problem, unhurried()).points);
        for (const auto& [time, resource] : {std::pair{3600.0, 0.001},
                                             {1e150, 1e150},
                                             {1e150, 1e-150},
                                             {1e-150, 1e150},
                                             {1e-150, 1e-150}}) {
            Curve expected;
            for (const auto& vertex : before) {
                expected.push_back({vertex.resource * resource, vertex.time * time});
            }
            expect_exact(front(in_units(problem, time, resource), unhurried()), expected);
        }
    });
}

TEST(ConcurrencyOfSearch, GivesTheSameFrontOnAnyNumberOfThreads) {
    const auto check = [](const Problem& problem, Random&) {
        const Front alone = front(problem, unhurried(1));
        for (const unsigned threads : {2U, 5U, 0U}) {
            EXPECT_TRUE(front(problem, unhurried(threads)) == alone) << threads << " threads";
        }
    };
    sweep(20, larger_problem, check);
    sweep(60, awkward(4, 7), check);
}

}  // namespace
}  // namespace ingot::test
