#include <gtest/gtest.h>

#include <map>
#include <string>

#include "oracle/exact.hpp"
#include "support/checks.hpp"
#include "support/counter_examples.hpp"
#include "support/refusal.hpp"
#include "support/sweep.hpp"

// Whole fronts against the oracles.

namespace ingot::test {
namespace {

using Tally = std::map<std::string, std::size_t>;

/// Returns how often each method was used.
template <class Make>
Tally expect_enumerated_fronts(std::size_t count, const Make& make) {
    Tally methods;
    sweep(count, make, [&](const Problem& problem, Random&) {
        const Front answer = front(problem, unhurried());
        EXPECT_EQ(answer.problem, problem);
        expect_exact(answer, oracle::exact_front(problem));
        ++methods[answer.proof.method];
    });
    return methods;
}

TEST(ExactFront, MakespanOfFewJobs) {
    Tally methods = expect_enumerated_fronts(2000, awkward(1, 5, Goal::makespan));
    EXPECT_GE(methods["ratio-rule"], scaled(800));
    EXPECT_GE(methods["one-order"], scaled(300));
    EXPECT_EQ(methods.size(), 2U);
}

TEST(ExactFront, TotalCompletionOfFewJobsWithACommonRate) {
    Tally methods = expect_enumerated_fronts(1200, awkward(1, 5, Goal::total_common_rate));
    EXPECT_GE(methods["ratio-rule"], scaled(500));
    EXPECT_GE(methods["one-order"], scaled(150));
    EXPECT_EQ(methods.size(), 2U);
}

TEST(ExactFront, TotalCompletionOfFewJobsWithAnyRates) {
    Tally methods = expect_enumerated_fronts(1500, awkward(2, 5, Goal::total_any_rates));
    EXPECT_GE(methods["sequencing"], scaled(800));
}

TEST(ExactFront, WeightedCompletionOfFewJobs) {
    Tally methods = expect_enumerated_fronts(2000, weighted(awkward(1, 5)));
    EXPECT_GE(methods["sequencing"], scaled(800));
    EXPECT_GE(methods["one-order"], scaled(300));
    EXPECT_GE(methods["fixed-order"], scaled(150));
    EXPECT_EQ(methods.size(), 3U);
}

TEST(ExactFront, WeightedCompletionOfEightJobs) {
    sweep(30, weighted(awkward(8, 8, Goal::total_any_rates)), [](const Problem& problem, Random&) {
        expect_exact_at_budgets(front(problem, unhurried()), 2);
    });
}

TEST(ExactFront, FixedDurationsAreSortedByTheirWeights) {
    Tally methods = expect_enumerated_fronts(100, weighted([](Random& random) {
                                                 std::vector<Row> rows(2 + random.below(5));
                                                 for (Row& row : rows)
                                                     row = {random.whole(0, 9), 0, 0, 0};
                                                 return problem_of(rows);
                                             }));
    EXPECT_EQ(methods["one-order"], scaled(100));
}

TEST(ExactFront, GivenOrder) {
    Tally methods = expect_enumerated_fronts(1000, [](Random& random) {
        Problem problem = awkward(1, 12)(random);
        problem.keep_order = true;
        return problem;
    });
    EXPECT_EQ(methods["fixed-order"], scaled(1000));
}

TEST(ExactFront, SixOrSevenJobs) {
    Tally methods = expect_enumerated_fronts(150, awkward(6, 7));
    EXPECT_GE(methods["ratio-rule"], scaled(40));
}

/// Equal ratios and equal jobs are where pruning by symmetry or dominance goes wrong.
TEST(ExactFront, ManyTies) {
    Tally methods = expect_enumerated_fronts(1500, [](Random& random) {
        Recipe recipe{4 + random.below(3), any_goal(random), Family::integers};
        if (random.one_in(2)) recipe.twists.push_back(Twist::ties);
        if (random.one_in(2)) recipe.twists.push_back(Twist::equal_jobs);
        return make_problem(recipe, random);
    });
    EXPECT_GE(methods["ratio-rule"], scaled(700));
    EXPECT_GE(methods["sequencing"], scaled(250));
}

void expect_best_at_budgets(const Problem& problem, Random&) {
    expect_exact_at_budgets(front(problem, unhurried()), problem.jobs.size() > 12 ? 4 : 8);
}

TEST(ExactFront, MakespanOfADozenJobs) {
    sweep(100, awkward(8, 12, Goal::makespan), expect_best_at_budgets);
}

TEST(ExactFront, CommonRateOfADozenJobs) {
    sweep(60, awkward(8, 12, Goal::total_common_rate), expect_best_at_budgets);
}

TEST(ExactFront, ManyTiesAmongTenJobs) {
    const auto make = [](Random& random) {
        const Goal goal = random.pick({Goal::makespan, Goal::total_common_rate});
        return make_problem({7 + random.below(4), goal, Family::integers}, random);
    };
    sweep(500, make, expect_best_at_budgets);
}

TEST(ExactFront, SixteenJobs) {
    sweep(3, ordinary(16, Goal::makespan), expect_best_at_budgets);
    sweep(2, ordinary(16, Goal::total_common_rate), expect_best_at_budgets);
}

TEST(ExactFront, TenJobsWithDifferentRates) {
    const auto make = [](Random& random) {
        const Family family = random.pick({Family::random, Family::correlated, Family::steep,
                                           Family::duplicates, Family::integers});
        return make_problem({10, Goal::total_any_rates, family}, random);
    };
    sweep(6, make, [](const Problem& problem, Random&) {
        const Front answer = front(problem, unhurried());
        EXPECT_EQ(answer.proof.method, "sequencing");
        expect_exact_at_budgets(answer, 5);
    });
}

TEST(ExactFront, CounterExamples) {
    for (const Solved& solved : {makespan_counter_example(), total_completion_counter_example()}) {
        const Front answer = front(solved.problem);
        ASSERT_EQ(answer.points.size(), solved.points.size());
        for (std::size_t i = 0; i < solved.points.size(); ++i) {
            EXPECT_EQ(answer.points[i].resource, solved.points[i].resource);
            EXPECT_EQ(answer.points[i].time, solved.points[i].time);
        }
        expect_exact(answer, curve_of(solved.points));
    }
}

void expect_enumerated_front(const Problem& problem) {
    expect_exact(front(problem, unhurried()), oracle::exact_front(problem));
}

TEST(ExactFront, RatiosThatTieUpToRounding) {
    constexpr double low = 0.2772588722239781;
    constexpr double high = 0.41588830833596713;
    expect_enumerated_front(problem_of(
        {{25, low, 2, 10}, {26, high, 3, 6}, {8, low, 2, 2}, {12, high, 1, 8}, {24, high, 3, 7}}));
}

TEST(ExactFront, AShallowPieceThatMeetsACliff) {
    expect_enumerated_front(
        problem_of({{4, 513.16432569213544, 2, 1},
                    {882155168.09131193, 252.84991282648829, 2, 441077584.04565597},
                    {4, 641.53433183900256, 1, 2}}));
}

Problem weighing(const std::vector<Row>& rows, const std::vector<double>& weights) {
    Problem problem = problem_of(rows, Criterion::weighted_completion);
    for (std::size_t j = 0; j < rows.size(); ++j) problem.jobs[j].weight = weights[j];
    return problem;
}

TEST(Weights, AJobOfWeightZeroGetsResourceOnlyIfItDelaysAnother) {
    Problem problem = weighing({{4, 0, 1, 2}, {6, 1, 1, 3}, {5, 1, 1, 4}}, {0, 3, 0});
    EXPECT_EQ(front(problem).points, (std::vector<Point>{{0, 18}, {3, 9}}));
    EXPECT_EQ(resource_range(problem).high, 3);
    EXPECT_EQ(solve(problem, Question::price(0)).resource, 3);
    problem.keep_order = true;
    EXPECT_EQ(front(problem).points, (std::vector<Point>{{0, 42}, {2, 30}, {5, 21}}));
    EXPECT_EQ(resource_range(problem).high, 5);
    EXPECT_EQ(solve(problem, Question::budget(9)).resource, 5);
    problem.jobs[1].weight = 0;
    EXPECT_EQ(front(problem).points, (std::vector<Point>{{0, 0}}));
}

TEST(Weights, APastReleaseOnlyChangesTheBaseTime) {
    Problem problem = weighing({{4, 0.5, 1, 2}, {6, 1, 1, 3}, {5, 0.25, 2, 2}}, {1, 3, 2});
    problem.start_time = 2;
    Problem released = problem;
    released.jobs[1].release = -3;
    problem.jobs[1].base_time += 3;
    const Front answer = front(released);
    EXPECT_EQ(answer.proof.method, "sequencing");
    EXPECT_EQ(answer.points, front(problem).points);
    EXPECT_EQ(solve(answer, Question::budget(0)).time, oracle::exact_front(problem)[0].time);
}

TEST(Weights, WhatADoubleCannotHoldIsRefused) {
    const auto refuses = [](const Problem& problem, std::string_view phrase) {
        return io_test::refuses([&] { front(problem); }, {phrase});
    };
    const std::vector<Row> mild{{4, 1, 1, 2}, {6, 2, 1, 3}};
    EXPECT_TRUE(refuses(weighing(mild, {1, 1e-60}), "job 'J2': its weight is less than 1e-50"));
    EXPECT_TRUE(refuses(weighing(mild, {1e300, 1e300}), "the best time would pass 1e300"));
    const std::vector<Row> steep{{1, 1e140, 1, 1}, {1, 1e140, 0, 0}, {1, 1e170, 0, 0}};
    EXPECT_TRUE(refuses(weighing(steep, {1, 1, 0}), "an end would pass 1e300 at job 'J3'"));
    EXPECT_TRUE(refuses(weighing(steep, {1, 1e40, 0}), "the ratio of the weights"));
    const std::vector<Row> slow{{1e295, 1e9, 0, 0}, {1e295, 1e9, 0, 0}};
    EXPECT_TRUE(refuses(weighing(slow, {1e-20, 1e-20}), "an end would pass 1e300"));
}

TEST(ExactFront, IsOnePointWhenResourceCannotHelp) {
    const Problem problem{{{"no gain", 4, 1, 0, 5, 1}, {"no room", 9, 1, 2, 3, 3}}};
    EXPECT_EQ(front(problem).points, (std::vector<Point>{{4, 10}}));
}

}  // namespace
}  // namespace ingot::test
