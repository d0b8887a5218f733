#include <gtest/gtest.h>

#include "ingot/generate.hpp"
#include "shop/dispatch.hpp"
#include "support/shop_checks.hpp"

namespace ingot::test {
namespace {

Order greedy_order_of(const Problem& problem) {
    return greedy_order(shop::shop_of(problem), std::vector<double>(problem.jobs.size(), 1), 0);
}

TEST(GreedyOrder, StaysWithAKindWhileAChangeoverCostsMoreThanItGains) {
    Problem problem{{{.name = "A", .base_time = 1, .kind = "x"},
                     {.name = "B", .base_time = 2, .kind = "y"},
                     {.name = "C", .base_time = 5, .kind = "x"},
                     {.name = "D", .base_time = 50, .kind = "x"}}};
    problem.changeovers = {{"x", "y", 10}, {"y", "x", 10}};
    EXPECT_EQ(greedy_order_of(problem), (Order{0, 2, 1, 3}));
}

TEST(GreedyOrder, WaitsOnlyForAShortJobThatComesSoon) {
    Problem problem{{{"long", 20}, {"soon", 2}, {"late", 1}}};
    problem.jobs[1].release = 1;
    problem.jobs[2].release = 40;
    EXPECT_EQ(greedy_order_of(problem), (Order{1, 0, 2}));
}

TEST(GreedyOrder, JudgesAJobByWhatItTakesNow) {
    const Problem problem{{{"first", 1}, {"cools", 2, 5}, {"keeps", 4}}};
    EXPECT_EQ(greedy_order_of(problem), (Order{0, 2, 1}));
}

TEST(GreedyOrder, KeepsPrecedence) {
    Problem problem{{{"A", 1}, {"B", 9}, {"C", 2}}};
    problem.jobs[0].after = {"B"};
    EXPECT_EQ(greedy_order_of(problem), (Order{2, 1, 0}));
}

TEST(GreedyOrder, GivesALargePlantAGoodPlanBeforeAnySearch) {
    Problem problem = generate("plant", 1000, 1);
    for (Job& job : problem.jobs) job.min_resource = job.max_resource;
    const Front answer = front(problem, {.time_limit = 0});
    EXPECT_LT(answer.proof.gap, 0.2);
}

}  // namespace
}  // namespace ingot::test
