#include <gtest/gtest.h>

#include <cmath>

#include "ingot/error.hpp"
#include "ingot/plan.hpp"
#include "model/schedule.hpp"
#include "oracle/exact.hpp"
#include "support/sweep.hpp"
#include "support/tolerance.hpp"

namespace ingot::test {
namespace {

Plan run_two_jobs(const std::vector<Assignment>& assignments,
                  Criterion criterion = Criterion::makespan) {
    return run_plan({{{"A", 10, 1, 2, 3, 1, 5}, {"B", 4, 0.5, 1, 2}}, criterion, 2}, assignments);
}

TEST(RunPlan, FollowsTheFormula) {
    const Plan plan = run_two_jobs({{1, 1}, {0, 2}});
    EXPECT_EQ(plan.jobs, (std::vector<PlannedJob>{{1, "B", 2, 4, 6, 1}, {0, "A", 6, 12, 18, 2}}));
    EXPECT_EQ(plan.start_time, 2);
    EXPECT_EQ(plan.time, 18);
    EXPECT_EQ(plan.resource, 11);
    EXPECT_EQ(plan.proof.status, Status::bounded);
}

TEST(RunPlan, SumsTheEndsForTotalCompletion) {
    const Plan plan = run_two_jobs({{1, 1}, {0, 2}}, Criterion::total_completion);
    EXPECT_EQ(plan.criterion, Criterion::total_completion);
    EXPECT_EQ(plan.time, 24);
}

TEST(RunPlan, NeedsEveryJobOnce) {
    EXPECT_THROW(run_two_jobs({}), InputError);
    EXPECT_THROW(run_two_jobs({{0, 1}}), InputError);
    EXPECT_THROW(run_two_jobs({{0, 1}, {0, 1}}), InputError);
    EXPECT_THROW(run_two_jobs({{0, 1}, {2, 1}}), InputError);
    EXPECT_THROW(run_two_jobs({{0, 1}, {1, 1}, {1, 1}}), InputError);
}

TEST(RunPlan, NeedsAmountsInsideTheBounds) {
    EXPECT_EQ(run_two_jobs({{0, 1}, {1, 0}}).resource, 5);
    EXPECT_EQ(run_two_jobs({{0, 3}, {1, 2}}).resource, 17);
    for (const double amount : {1 - 1e-9, 3 + 1e-9, std::nan(""), HUGE_VAL}) {
        EXPECT_THROW(run_two_jobs({{0, amount}, {1, 0}}), InputError) << amount;
    }
}

TEST(Schedule, SplitsEachDurationIntoItsParts) {
    const Problem problem{{{"A", 10, 1, 2, 3, 1, 5}, {"B", 4, 0.5, 1, 2}}, Criterion::makespan, 2};
    const Schedule run = schedule(problem, std::vector<Assignment>{{1, 1}, {0, 2}});
    EXPECT_TRUE(run.violations.empty());
    ASSERT_EQ(run.parts.size(), 2U);
    EXPECT_EQ(std::pair(run.parts[0].lost, run.parts[0].saved), std::pair(1.0, 1.0));
    EXPECT_EQ(std::pair(run.parts[1].lost, run.parts[1].saved), std::pair(6.0, 4.0));
}

TEST(Schedule, ListsEveryLimitThatAPlanBreaks) {
    Problem problem = problem_of({{10, 0, 1, 3}, {20, 0, 1, 3}, {30, 0, 1, 3}});
    problem.keep_order = true;
    const std::vector<Assignment> plan{{1, 4.5}, {1, 0, 1}, {7, 0}};
    using Kind = Violation::Kind;
    const Schedule run = schedule(problem, plan);
    EXPECT_EQ(run.violations, (std::vector<Violation>{{Kind::amount, 1, 0, 1.5},
                                                      {Kind::repeated_job, 1, 1},
                                                      {Kind::machine, 1, 1},
                                                      {Kind::unknown_job, 7, 2},
                                                      {Kind::missing_job, 0},
                                                      {Kind::missing_job, 2},
                                                      {Kind::order, 1, 0}}));
    EXPECT_EQ(run.plan.time, 35.5);
    EXPECT_THROW(run_two_jobs({{0, 1, 1}, {1, 0}}), InputError);
}

TEST(RunPlan, NeverShowsANegativeDuration) {
    const std::vector<Assignment> all_of_it{{0, 3}};
    const Plan plan = run_plan(problem_of({{0.3, 0, 0.1, 3}}), all_of_it);
    EXPECT_EQ(plan.jobs.at(0).duration, 0);
    EXPECT_EQ(plan.time, 0);
}

TEST(RunPlan, AgreesWithExactArithmetic) {
    sweep(1500, awkward(1, 10), [](Problem problem, Random& random) {
        problem.keep_order = false;
        std::vector<Assignment> assignments;
        for (const Job& job : problem.jobs) {
            const double between = random.uniform(job.min_resource, job.max_resource);
            assignments.push_back(
                {assignments.size(), random.pick({job.min_resource, between, job.max_resource})});
        }
        random.shuffle(assignments);
        const Plan plan = run_plan(problem, assignments);
        const oracle::Run exact = oracle::exact_run(problem, plan);

        const Tolerance tolerance(problem);
        EXPECT_LE(std::abs(plan.time - exact.time), tolerance.time(exact.time));
        EXPECT_LE(std::abs(plan.resource - exact.resource), Tolerance::resource(exact.resource));
    });
}

}  // namespace
}  // namespace ingot::test
