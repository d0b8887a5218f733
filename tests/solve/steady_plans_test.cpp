#include <gtest/gtest.h>

#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "support/shop_checks.hpp"
#include "support/sweep.hpp"

namespace ingot::test {
namespace {

/// Each job can end just at the next one's release if it gets a part of its resource, and each
/// multiplies a delay by 1 + `rate`.
Problem queue_of(std::size_t jobs, double rate) {
    Problem problem{.keep_order = true};
    for (std::size_t k = 0; k < jobs; ++k) {
        problem.jobs.push_back({.name = std::to_string(k),
                                .base_time = 10.7,
                                .deterioration = rate,
                                .compression = 0.3,
                                .max_resource = 9,
                                .release = 10.1 * static_cast<double>(k),
                                .deterioration_cap = 30});
    }
    return problem;
}

/// With an amount of 1, the first job ends at the release of the others. Each of those doubles a
/// delay.
Problem knife_edge() {
    Problem problem{{{.name = "first", .base_time = 2, .compression = 1, .max_resource = 2}}};
    for (int k = 0; k < 48; ++k) {
        problem.jobs.push_back({.name = std::to_string(k),
                                .deterioration = 1,
                                .release = 1,
                                .deterioration_cap = 0.5});
    }
    problem.keep_order = true;
    return problem;
}

TEST(SteadyPlans, AQueueIsProvedAndMeetsItsTimes) {
    for (const double rate : {0.05, 0.3, 2.0}) {
        SCOPED_TRACE(rate);
        const Front whole = front(queue_of(200, rate), unhurried());
        EXPECT_EQ(whole.proof.status, Status::optimal);
        for (const Plan& plan : expect_real_plans(whole, scaled(20) + 2))
            EXPECT_TRUE(warnings_about(whole.problem, plan).empty());
    }
}

TEST(SteadyPlans, MarginsLeaveTheOraclesFront) {
    const Problem problem = [] {
        Problem queue = queue_of(24, 3);
        for (Job& job : queue.jobs) job.deterioration_cap.reset();
        return queue;
    }();
    const ShopFront optimum = oracle::exact_shop_front(problem);
    const Front whole = front(problem, unhurried());
    for (const Plan& plan : expect_real_plans(whole, 30)) {
        EXPECT_GE(plan.time, optimum.time_at(plan.resource + 1e-9) * (1 - 1e-9));
        EXPECT_LE(plan.time, optimum.time_at(plan.resource - 1e-6) * (1 + 1e-7));
        EXPECT_LE(plan.bound, optimum.time_at(plan.resource - 1e-9) * (1 + 1e-9));
    }
}

TEST(SteadyPlans, AQueueUnderASumMeetsItsTimes) {
    Problem problem = queue_of(160, 0.3);
    problem.criterion = Criterion::total_completion;
    for (const bool keep_order : {true, false}) {
        problem.keep_order = keep_order;
        expect_real_plans(front(problem, stop_after(scaled(600))), 8);
    }
}

TEST(SteadyPlans, AUsersPlanOnAKnifeEdgeGetsAWarning) {
    const Problem problem = knife_edge();
    std::vector<Assignment> steps = given_order(problem);
    for (const auto& [amount, warnings] : {std::pair(1.0, 1U), {1.001, 0U}, {2.0, 0U}}) {
        steps[0].resource = amount;
        EXPECT_EQ(warnings_about(problem, run_plan(problem, steps)).size(), warnings) << amount;
    }
}

TEST(SteadyPlans, AnEarlierFrontThatOverstatesOpensWithRealTimesAndAWarning) {
    const double too_little = 1 - 0x1p-50;
    const Front overstated{.problem = knife_edge(),
                           .points = {{too_little, 1}},
                           .lower_bound = {{0, 1}},
                           .proof = {.gap = 0.5, .method = "job-sets"},
                           .plans = {PlanBook::Kind::amounts,
                                     {{.from = too_little, .fill = {0}, .amounts = {too_little}}}}};
    std::string text = to_json(overstated);
    const std::size_t version = text.find("\"ingot_version\"");
    text.erase(version, text.find('\n', version) - version);

    const Front opened = read_front({"front.json", text});
    EXPECT_TRUE(opened.restated);
    ASSERT_EQ(warnings_about(opened).size(), 1U);
    EXPECT_EQ(expect_real_plans(opened, 2).front().time, 1);
    EXPECT_NEAR(opened.points.front().resource, 1, 1e-6);
    EXPECT_EQ(read_front({"again.json", to_json(opened)}), opened);
}

TEST(DeadlineSlack, DoesNotGrowWithTheStartTime) {
    for (const double start : {0.0, 1.7e9}) {
        const auto problem_with = [&](double duration) {
            return Problem{.jobs = {{.name = "A", .base_time = duration, .deadline = start + 7}},
                           .start_time = start};
        };
        EXPECT_EQ(front(problem_with(7 + 1e-12)).points.size(), 1U);
        EXPECT_THROW((void)front(problem_with(7 + 1e-8)), NoPlanError);
    }
}

TEST(DeadlineSlack, AllowsForAMomentThatADoubleCannotHold) {
    const Problem problem{.jobs = {{.name = "A", .base_time = 0.3, .deadline = 1700000000.3}},
                          .start_time = 1.7e9};
    EXPECT_TRUE(solve(problem, Question::budget(0)).jobs[0].deadline_binds);
}

}  // namespace
}  // namespace ingot::test
