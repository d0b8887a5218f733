#include "shop/grain.hpp"

#include <gtest/gtest.h>

#include "support/experiments.hpp"
#include "support/plants.hpp"

namespace ingot::test {
namespace {

double grain_of(const Problem& problem) {
    const shop::Plant plant(problem);
    return shop::grain_of(shop::plans::PlanModel(plant), plant.horizon);
}

TEST(Grain, IsTheCommonDivisorOfTheTimesAndOfTheWeights) {
    const Problem whole{{{.name = "A", .base_time = 10, .kind = "a", .weight = 3, .due = 5},
                         {.name = "B", .base_time = 25, .kind = "b", .weight = 6, .due = 15}},
                        Criterion::tardiness};
    EXPECT_EQ(grain_of(whole), 15);
    const auto grain_after = [&](const auto& change) {
        Problem problem = whole;
        change(problem);
        return grain_of(problem);
    };
    EXPECT_EQ(grain_after([](Problem& p) { p.criterion = Criterion::makespan; }), 5);
    EXPECT_EQ(grain_after([](Problem& p) { p.changeovers = {{"a", "b", 1}}; }), 3);
    EXPECT_EQ(grain_after([](Problem& p) { p.downtime = {{0.5, 7}}; }), 3);
    EXPECT_EQ(grain_after([](Problem& p) { p.downtime = {{1, 7.5}}; }), 0);
    EXPECT_EQ(grain_after([](Problem& p) { p.downtime = {{.from = 30, .to = 35, .every = 40.5}}; }),
              0);
    EXPECT_EQ(grain_after([](Problem& p) { p.start_time = 0.5; }), 0);
    EXPECT_EQ(grain_after([](Problem& p) { p.jobs[0].release = 0.5; }), 0);
    EXPECT_EQ(grain_after([](Problem& p) { p.jobs[0].weight = 0.5; }), 0);
    EXPECT_EQ(grain_after([](Problem& p) { p.jobs[0].deterioration = 0.5; }), 0);
    EXPECT_EQ(grain_after([](Problem& p) { p.jobs[0].compression = p.jobs[0].max_resource = 1; }),
              0);
    EXPECT_EQ(grain_after([](Problem& p) { p.machine_table = {{.name = "F", .speed = 2}}; }), 0);
    EXPECT_EQ(grain_after([](Problem& p) { p.jobs[0].base_time = 1e13; }), 0);
}

TEST(Grain, RoundsASlopedBoundUpToTheTimesOfThePlans) {
    const Frontier plans{{{6, 4}, {6, 4}}, {{2, 8}, {2, 8}}};
    const Polyline bound = shop::rounded_up(Polyline{{0, 9.5}, {8, 1.5}}, 2, plans, 100);
    for (const auto [budget, time] :
         {Point{0, 10}, {1.4, 10}, {1.6, 8}, {3.4, 8}, {4.5, 5}, {7.4, 4}, {7.6, 2}, {20, 2}})
        EXPECT_DOUBLE_EQ(time_at(bound, budget), time) << budget;
}

TEST(Grain, LeavesABoundThatOnlyRoundingHasPutAboveAMultiple) {
    EXPECT_LT(shop::rounded_up(Polyline{{0, 7 + 1e-9}}, 1, {}, 100).front().time, 7.1);
}

auto whole_problems(std::size_t fewest, std::size_t most) {
    return with_plan([=](Random& random) {
        while (true) {
            const Problem problem = with_fixed_durations(
                random.one_in(2) ? any_plant(fewest, most, 2)(random)
                                 : summed(any_shop(fewest, most), true)(random),
                true);
            if (grain_of(problem) > 0) return problem;
        }
    });
}

TEST(Grain, LosesNothingThatTheOracleFinds) {
    sweep(200, whole_problems(2, 4), [](const Problem& problem, Random& random) {
        const ShopFront optimum = oracle::exact_shop_front(problem);
        const Front whole = front(problem, unhurried());
        expect_exact(whole, optimum);
        const auto [first, last] = std::pair(whole.points.front(), whole.points.back());
        for (const Question question :
             {Question::budget(random.uniform(first.resource, last.resource)),
              Question::deadline(last.time), Question::deadline(first.time + 0.5),
              Question::price(random.magnitude(-1, 1))})
            expect_best(problem, question, solve(problem, question, unhurried()), optimum);
    });
}

TEST(Grain, AStoppedSearchHasATrueBoundInWholeNumbers) {
    std::size_t raised = 0;
    sweep(60, whole_problems(3, 4), [&](const Problem& problem, Random&) {
        const ShopFront optimum = oracle::exact_shop_front(problem);
        for (const std::size_t polls : {3, 10, 40, 160}) {
            try {
                const Front answer =
                    front_by(problem, {{}, {.split_eagerly = true}}, stop_after(polls));
                expect_valid(answer, optimum);
                // Between its vertices, a sloped bound is rounded only to the times of the plans.
                if (answer.lower_bound.size() != 1) continue;
                const double least = answer.lower_bound.back().time;
                EXPECT_NEAR(least, std::round(least), 0.01);
                ++raised;
            } catch (const UndecidedError&) {
                continue;
            }
        }
    });
    EXPECT_GE(2 * raised, scaled(60));
}

}  // namespace
}  // namespace ingot::test
