#include "ingot/evaluate.hpp"

#include <gtest/gtest.h>

#include "ingot/error.hpp"
#include "oracle/exact.hpp"
#include "support/checks.hpp"
#include "support/counter_examples.hpp"
#include "support/sweep.hpp"

namespace ingot::test {
namespace {

std::vector<Assignment> any_plan(const Problem& problem, Random& random) {
    std::vector<Assignment> plan = given_order(problem);
    for (auto& [job, resource, machine] : plan) {
        const double most = problem.jobs[job].max_resource;
        resource = random.pick({resource, most, std::min(most, random.uniform(resource, most))});
    }
    if (!problem.keep_order) random.shuffle(plan);
    return plan;
}

TEST(Evaluate, ComparesAnyPlanWithTheOptimum) {
    sweep(400, awkward(2, 5), [](const Problem& problem, Random& random) {
        const Curve optimum = oracle::exact_front(problem);
        const std::vector<Assignment> plan = any_plan(problem, random);
        for (const Evaluation& verdict :
             {evaluate(problem, plan, unhurried()), evaluate(front(problem, unhurried()), plan)}) {
            expect_best(problem, Question::budget(verdict.plan.resource), verdict.fastest, optimum);
            expect_best(problem, Question::deadline(verdict.plan.time), verdict.cheapest, optimum);
        }
    });
}

TEST(Evaluate, FindsNothingToSaveInAnOptimalPlan) {
    const Problem problem = makespan_counter_example().problem;
    const Evaluation best = evaluate(problem, std::vector<Assignment>{{1, 4}, {0, 0}});
    EXPECT_EQ(best.time_saved, 0);
    EXPECT_EQ(best.resource_saved, 0);
    const Evaluation worse = evaluate(problem, std::vector<Assignment>{{0, 0}, {1, 4}});
    EXPECT_DOUBLE_EQ(worse.time_saved, 8);
    EXPECT_DOUBLE_EQ(worse.resource_saved, 2);
}

TEST(Evaluate, AStoppedSearchIsNeverWorseThanTheUsersPlan) {
    sweep(30, ordinary(12, Goal::makespan), [](const Problem& problem, Random& random) {
        const double most = front(problem, unhurried()).points.back().resource;
        std::vector<Assignment> plan;
        const Plan best = solve(problem, Question::budget(random.uniform(0.5, 1) * most));
        plan.reserve(best.jobs.size());
        for (const PlannedJob& job : best.jobs) {
            plan.push_back({job.index, job.resource});
        }
        const Evaluation verdict = evaluate(problem, plan, stop_after(0));
        EXPECT_LE(verdict.fastest.time, verdict.plan.time * (1 + 1e-12));
        EXPECT_LE(verdict.cheapest.resource, verdict.plan.resource * (1 + 1e-9));
        EXPECT_EQ(verdict.time_saved, 0);
    });
}

TEST(Evaluate, APlanThatBeatsTheBoundIsAnInternalErrorUnlessTheFrontIsKnownToBeRough) {
    Problem problem = makespan_counter_example().problem;
    problem.keep_order = true;
    Front wrong = front(problem);
    wrong.problem.keep_order = false;
    const std::vector<Assignment> better{{1, 4}, {0, 0}};
    EXPECT_THROW(evaluate(wrong, better), InternalError);

    wrong.absolute_error = 1e-9;
    const Evaluation verdict = evaluate(wrong, better);
    EXPECT_EQ(verdict.fastest.time, 14);
    EXPECT_EQ(verdict.fastest.proof.status, Status::bounded);
}

TEST(Evaluate, RefusesAnotherOrderWhenTheOrderIsKept) {
    Problem problem = makespan_counter_example().problem;
    problem.keep_order = true;
    EXPECT_THROW(evaluate(problem, std::vector<Assignment>{{1, 0}, {0, 0}}), InputError);
}

TEST(Knee, IsTheVertexFurthestBelowTheChord) {
    EXPECT_EQ(front(makespan_counter_example().problem).knee(), (Point{1, 24}));
    EXPECT_EQ(front(problem_of({{10, 1, 3, 1}})).knee(), std::nullopt);
    EXPECT_EQ(front(problem_of({{10, 1, 0, 0}})).knee(), std::nullopt);
}

}  // namespace
}  // namespace ingot::test
