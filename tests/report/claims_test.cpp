#include "report/claims.hpp"

#include <gtest/gtest.h>

#include "report/phrases.hpp"

namespace ingot::report {
namespace {

Front bounded(std::vector<Point> points, std::vector<Point> bound) {
    Front front{.points = std::move(points), .lower_bound = std::move(bound)};
    front.problem.criterion = Criterion::tardiness;
    front.problem.jobs = {
        {.name = "A", .base_time = 20, .compression = 1, .max_resource = 10, .due = 12}};
    return front;
}

TEST(Claims, AFrontsShareIsOfThePlanAtHand) {
    EXPECT_EQ(
        claim_text(bounded({{0, 1000}, {10, 100}}, {{0, 950}, {10, 10}}), {"min"}),
        "these are the best plans found. No plan beats one of them by more than 90% of its "
        "time. That is at resource 10, where ours takes 100 min and none takes less than 10 min.");
}

TEST(Claims, AFrontIsWeakestJustBeforeAJump) {
    const Front front = bounded({{0, 100}, {4, 100}, {4, 20}}, {{0, 100}, {4, 20}});
    EXPECT_NEAR(study::widest_shortfall(front).share, 0.8, 1e-9);
    EXPECT_EQ(short_claim(front), "best found, within 80%");
}

TEST(Claims, APlansShareLeavesOutTheStartTime) {
    const Plan plan{
        .start_time = 100, .time = 120, .resource = 7, .bound = 115, .resource_bound = 4};
    EXPECT_EQ(
        claim_text({}, plan, {}),
        "this is the best plan found. No plan with this much resource takes less than 115, so "
        "none beats this one by more than 25% of its time above 100. A cheaper plan may be as "
        "fast, but not with less than 4.");
}

TEST(Claims, AnOptimalPlanIsUnbeatenOnlyIfNoTieIsOpen) {
    Plan plan{
        .time = 20, .resource = 7, .proof = {Status::optimal}, .bound = 20, .resource_bound = 7};
    EXPECT_EQ(claim_text({}, plan, {}), "no plan beats this one.");
    plan.resource_bound = 0;
    EXPECT_EQ(claim_text({}, plan, {}),
              "no plan with this much resource is faster. A cheaper plan may be as fast.");
}

TEST(Claims, BudgetsAreRoundedUpAndBoundsDown) {
    EXPECT_EQ(budget_text(123.4561), "123.457");
    EXPECT_EQ(bound_text(123.4569), "123.456");
    EXPECT_EQ(bound_text(-123.4561), "-123.457");
    EXPECT_EQ(budget_text(0.1) + " " + bound_text(0.1), "0.1 0.1");
}

}  // namespace
}  // namespace ingot::report
