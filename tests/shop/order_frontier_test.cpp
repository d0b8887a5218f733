#include "shop/steps/order_frontier.hpp"

#include <gtest/gtest.h>

#include "ingot/generate.hpp"
#include "support/experiments.hpp"

namespace ingot::test {
namespace {

TEST(OrderFrontier, AStaircaseHoldsOnlyRealPlans) {
    Random random(1);
    const Problem problem = make_shop({.jobs = 200, .caps = true, .changeovers = true}, random);
    const shop::Shop shop = shop::shop_of(problem);
    const shop::OrderFrontier stairs(shop, identity_order(200), 16);
    ASSERT_FALSE(stairs.is_exact());
    ASSERT_GE(stairs.frontier().size(), 6U);
    for (const Segment& step : stairs.frontier()) {
        const std::vector<double> shares = stairs.shares_at(step)[0];
        std::vector<Assignment> assignments;
        assignments.reserve(shares.size());
        for (const double share : shares)
            assignments.push_back(
                {assignments.size(), share * problem.jobs[assignments.size()].max_resource});
        const Plan plan = run_plan(problem, assignments);
        EXPECT_NEAR(plan.resource, step.slow.resource, 1e-9);
        EXPECT_LE(plan.time, step.slow.time + 1e-9);
    }
}

TEST(OrderFrontier, AStaircaseBeginsWithNoResourceAtAll) {
    const shop::Shop shop = shop::shop_of(generate("batch", 3000, 1));
    const shop::OrderFrontier stairs(shop, identity_order(3000), 16);
    ASSERT_FALSE(stairs.is_exact());
    EXPECT_EQ(stairs.frontier().back().slow.resource, 0);
}

}  // namespace
}  // namespace ingot::test
