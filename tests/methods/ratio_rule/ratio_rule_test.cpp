#include <gtest/gtest.h>

#include "support/experiments.hpp"

namespace ingot::test {
namespace {

constexpr std::string_view method = "ratio-rule";

Goal sorted_goal(Random& random) {
    return random.one_in(3) ? Goal::total_common_rate : Goal::makespan;
}

/// A copy whose numbers differ by up to a share `spread`.
Job nearly(Job job, const std::string& name, double spread, Random& random) {
    job.name = name;
    for (double* field :
         {&job.base_time, &job.deterioration, &job.compression, &job.max_resource}) {
        *field *= 1 + spread * random.uniform(-1, 1);
    }
    return job;
}

/// Instances on which a rule has something to do.
auto for_rule(Rule rule, std::size_t jobs) {
    return [=](Random& random) {
        Recipe recipe{jobs, sorted_goal(random)};
        recipe.family = random.pick({Family::random, Family::correlated, Family::steep});
        if (rule == Rule::symmetry) recipe.twists = {Twist::equal_jobs};
        Problem problem = make_problem(recipe, random);
        const Job first = problem.jobs[0];
        const double spread = random.magnitude(-6, -2);
        for (Job& job : problem.jobs) {
            if (rule == Rule::reach) {
                // Nearly every corner has the same price, however far away it is.
                job.base_time = random.uniform(40, 60);
                job.deterioration = job.base_time * 1e-4;
                job.compression = 2;
                job.max_resource = job.base_time / 4;
                problem.criterion = Criterion::makespan;
            }
            if (rule == Rule::count_bound) {
                job = nearly(first, job.name, spread, random);
                if (recipe.goal != Goal::makespan) job.deterioration = first.deterioration;
            }
            if (rule != Rule::dominance) continue;
            job.deterioration = random.pick({problem.jobs[0].deterioration, 0.0});
            if (recipe.goal != Goal::makespan) job.deterioration = 0.125;
            job.base_time = random.whole(20, 26);
            job.compression = random.pick({2.0, 2.125, 2.25});
            job.max_resource = random.pick({4.0, 8.0});
        }
        return problem;
    };
}

class RatioRules : public testing::TestWithParam<Rule> {};

TEST_P(RatioRules, OnAndOffMatchTheOracles) {
    // Among six jobs no corner is out of reach.
    if (GetParam() != Rule::reach) {
        expect_rule_is_safe(GetParam(), method, 12, for_rule(GetParam(), 6),
                            expect_both_match_the_oracle);
    }
    expect_rule_is_safe(GetParam(), method, 30, for_rule(GetParam(), 13),
                        [](const Front& on, const Front& off) {
                            expect_same_exact_fronts(on, off);
                            expect_exact_at_budgets(on, 1);
                        });
}

INSTANTIATE_TEST_SUITE_P(Each, RatioRules,
                         testing::Values(Rule::symmetry, Rule::dominance, Rule::tangent_bound,
                                         Rule::count_bound, Rule::fixing, Rule::reach,
                                         Rule::arc_filter, Rule::arc_half));

// Listing their corners would take a million nodes for each budget.
TEST(RatioRule, TwentyNearlyEqualJobsTakeLittleWork) {
    sweep(10, for_rule(Rule::count_bound, 20), [](const Problem& problem, Random&) {
        Rules::Tally tally;
        const Front answer = front_by(problem, {method, {std::nullopt, &tally}});
        EXPECT_EQ(answer.proof.status, Status::optimal);
        expect_valid(answer);
        EXPECT_LT(tally.work, 50'000'000U);
    });
}

TEST(RatioRule, IsValidWhenStoppedAtEachPoll) {
    std::size_t bounded = 0;
    const auto make = [](Random& random) { return awkward(5, 6, sorted_goal(random))(random); };
    sweep(40, make, [&](const Problem& problem, Random&) {
        bounded += expect_valid_at_each_poll(problem, oracle::exact_front(problem));
    });
    EXPECT_GT(bounded, scaled(300));
}

/// Problems with jobs of very different sizes, some of them equal.
auto mixed_sizes(std::size_t fewest, std::size_t most) {
    return [=](Random& random) {
        Problem problem = awkward(fewest, most, sorted_goal(random))(random);
        if (random.one_in(2)) return problem;
        problem = ordinary(problem.jobs.size(), sorted_goal(random))(random);
        for (std::size_t j = 0; j < problem.jobs.size(); ++j) {
            Job& job = problem.jobs[j];
            const double size = random.magnitude(-1, 1);
            job.base_time *= size;
            job.max_resource *= size * 0.999;
            if (j > 0 && random.one_in(4)) {
                job = problem.jobs[j - 1];
                job.name += "+";
            }
        }
        return problem;
    };
}

TEST(RatioCases, MatchTheRationalOracle) {
    Rules::Tally tally{};
    const Experiment eager{method, {std::nullopt, &tally, true}};
    sweep(3000, mixed_sizes(3, 5), [&](const Problem& problem, Random& random) {
        const Curve optimum = oracle::exact_front(problem);
        expect_exact(front_by(problem, eager), optimum);
        expect_valid(front_by(problem, eager, stop_after(random.below(300))), optimum);
    });
    EXPECT_GT(tally.of(Rule::cases), scaled(1000));
}

TEST(RatioCases, MatchTheRationalOracleWithTheirRangesNarrowedOrNot) {
    std::size_t changed = 0;
    sweep(500, mixed_sizes(4, 5), [&](const Problem& problem, Random&) {
        Rules::Tally on;
        Rules::Tally off;
        expect_both_match_the_oracle(front_by(problem, {method, {std::nullopt, &on, true}}),
                                     front_by(problem, {method, {Rule::case_range, &off, true}}));
        changed += on.work != off.work;
    });
    EXPECT_GT(changed, scaled(10));
}

TEST(RatioCases, OnAndOffAgreeOnADozenJobs) {
    Rules::Tally tally{};
    sweep(200, mixed_sizes(10, 13), [&](const Problem& problem, Random&) {
        const Experiment eager{method, {std::nullopt, &tally, true}};
        const Front off = front_by(problem, {method, {Rule::cases}});
        expect_same_exact_fronts(front_by(problem, eager), off);
        Options options = unhurried();
        options.gap = 1e-4;
        expect_valid(front_by(problem, eager, options), curve_of(off.points));
    });
    EXPECT_GT(tally.of(Rule::cases), scaled(100));
}

TEST(RatioRule, ChainsAndTangentsEncloseTheExactFront) {
    const auto make = [](Random& random) {
        Recipe recipe{60 + random.below(200), sorted_goal(random)};
        recipe.family = random.pick({Family::random, Family::common_compression, Family::integers,
                                     Family::duplicates, Family::correlated});
        if (random.one_in(2)) recipe.twists = {random.pick({Twist::minimums, Twist::start_time})};
        return make_problem(recipe, random);
    };
    sweep(10, make, [](const Problem& problem, Random&) {
        const Curve optimum = curve_of(front(problem, unhurried()).points);
        for (const double gap : {3e-2, 1e-3, 1e-5}) {
            Options options = unhurried();
            options.gap = gap;
            const Front answer = front(problem, options);
            expect_valid(answer, optimum);
            EXPECT_LE(answer.proof.gap, gap);
        }
    });
}

TEST(RatioRule, QuestionsAgreeWithTheWholeFront) {
    const auto make = [](Random& random) {
        const Family family = random.pick({Family::random, Family::integers, Family::duplicates});
        return make_problem({150, sorted_goal(random), family}, random);
    };
    sweep(20, make, [](const Problem& problem, Random& random) {
        const Front whole = front(problem, unhurried());
        const auto [first, last] = std::pair(whole.points.front(), whole.points.back());
        const double slope = (first.time - last.time) / last.resource;
        for (const Question question : {Question::budget(random.uniform(0, last.resource)),
                                        Question::deadline(random.uniform(last.time, first.time)),
                                        Question::price(slope * random.uniform(0.5, 2))}) {
            expect_best(problem, question, solve(problem, question, unhurried()),
                        curve_of(whole.points));
        }
    });
}

TEST(RatioRule, AQuestionPollsFarLessThanTheWholeFront) {
    Random random(1);
    const Problem problem = make_problem({300, Goal::makespan, Family::random}, random);
    std::size_t polls = 0;
    Options options = unhurried();
    options.interrupt = [&] { return ++polls == 0; };
    const Front whole = front(problem, options);
    const std::size_t for_all = polls;
    const Point middle = whole.points[whole.points.size() / 2];
    for (const Question question :
         {Question::budget(middle.resource), Question::deadline(middle.time), Question::price(4)}) {
        polls = 0;
        EXPECT_EQ(solve(problem, question, options).proof.status, Status::optimal);
        EXPECT_LT(5 * polls, for_all);
    }
}

// Above 4,000 jobs arcs are thinned, which single budgets never are.
TEST(RatioRule, ThinnedArcsEncloseExactBudgets) {
    Random random(2);
    const Problem problem = make_problem({4200, Goal::makespan, Family::integers}, random);
    Options options = unhurried(2);
    options.gap = 2e-6;
    const Front answer = front(problem, options);
    EXPECT_LE(answer.proof.gap, options.gap);
    const Curve lower = curve_of(answer.lower_bound);
    for (std::size_t k = 0; k < scaled(60); ++k) {
        const double budget = random.uniform(0, answer.points.back().resource);
        const Plan best = solve(problem, Question::budget(budget), unhurried());
        ASSERT_EQ(best.proof.status, Status::optimal);
        EXPECT_LE(oracle::time_at(lower, budget), best.time * (1 + 1e-11));
        const Plan stored = solve(answer, Question::budget(budget));
        EXPECT_GE(stored.time, best.time * (1 - 1e-11));
        EXPECT_LE(stored.time, answer.time_at(budget) * (1 + 1e-11));
    }
}

TEST(RatioRule, AGapKeepsFewPoints) {
    Random random(3);
    const Problem problem = make_problem({20'000, Goal::makespan, Family::random}, random);
    Options options = unhurried(2);
    options.gap = 1e-3;
    const Front answer = front(problem, options);
    EXPECT_LE(answer.proof.gap, options.gap);
    EXPECT_EQ(answer.proof.stop_reason, StopReason::gap);
    EXPECT_LT(answer.points.size(), 150U);
}

}  // namespace
}  // namespace ingot::test
