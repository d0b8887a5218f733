#include <gtest/gtest.h>

#include "ingot/error.hpp"
#include "support/experiments.hpp"
#include "support/shop_checks.hpp"

namespace ingot::test {
namespace {

constexpr std::string_view method = "job-sets";
/// Starts with passes of one state, so that small shops need bands, prices and many passes.
const Experiment narrow{method, {.split_eagerly = true}};

TEST(JobSets, TheFrontCanJumpAndStayFlat) {
    Problem jump{{{"A", 6, 2, 1, 4}, {.name = "B", .base_time = 4, .deadline = 8}}};
    Problem flat{{{"A", 3}, {"B", 5, 0, 1, 3}, {"C", 3, 1, 1, 2}}};
    flat.jobs[2].release = 4;
    for (const auto& [problem, points] :
         {std::pair(jump, std::vector<Point>{{0, 18}, {2, 16}, {2, 8}, {4, 6}}),
          std::pair(flat, std::vector<Point>{{0, 12}, {1, 10}, {3, 8}, {4, 8}, {5, 7}})}) {
        const Front answer = front(problem);
        EXPECT_EQ(answer.points, points);
        expect_exact(answer, oracle::exact_shop_front(problem));
    }
}

TEST(JobSets, MatchesTheOracleOnEveryCombinationOfFeatures) {
    std::size_t impossible = 0;
    std::size_t jumps = 0;
    // One shop in ten has five jobs, which take the oracle ten times as long as four.
    const auto make = [](Random& random) { return any_shop(1, random.one_in(2) ? 5 : 4)(random); };
    sweep(400, make, [&](const Problem& problem, Random&) {
        const ShopFront optimum = oracle::exact_shop_front(problem);
        if (optimum.curves.empty()) {
            ++impossible;
            EXPECT_THROW(front(problem, unhurried()), NoPlanError);
            return;
        }
        const Front answer = front(problem, unhurried());
        EXPECT_EQ(answer.proof.method, method);
        expect_exact(answer, optimum);
        expect_exact(front_by(problem, narrow), optimum);
        jumps += shop_front_of(answer.points).curves.size() > 1;
    });
    EXPECT_GE(100 * impossible, scaled(400));
    EXPECT_GE(100 * jumps, scaled(400));
}

TEST(JobSets, MatchesTheOracleOnLongKeptOrders) {
    const auto make = [](Random& random) {
        ShopShape shape = any_shape(14, random);
        shape.caps = shape.twins = false;
        shape.precedence = true;
        Problem problem = make_shop(shape, random);
        problem.keep_order = true;
        return problem;
    };
    sweep(60, with_plan(make), [](const Problem& problem, Random&) {
        expect_exact(front(problem, unhurried()), oracle::exact_shop_front(problem));
    });
}

TEST(JobSets, MatchesTheRatioRuleOnThePapersModel) {
    sweep(30, ordinary(12, Goal::makespan), [](const Problem& problem, Random&) {
        const Front answer = front_by(problem, {method});
        EXPECT_EQ(answer.proof.method, method);
        expect_exact(answer, shop_front_of(front(problem, unhurried()).points));
    });
}

TEST(JobSets, ReleasesBeforeTheStartAreLeftToThePapersMethods) {
    const auto make = [](Random& random) {
        Problem problem = make_problem({4, Goal::makespan, Family::random}, random);
        problem.start_time = 20;
        for (Job& job : problem.jobs) job.release = random.uniform(-30, 20);
        return problem;
    };
    sweep(20, make, [](const Problem& problem, Random&) {
        const Front answer = front(problem, unhurried());
        EXPECT_NE(answer.proof.method, method);
        expect_exact(answer, oracle::exact_shop_front(problem));
    });
}

/// Shops in which a rule has a chance to act.
auto for_rule(Rule rule, std::size_t jobs) {
    return with_plan([=](Random& random) {
        ShopShape shape = any_shape(jobs, random);
        shape.twins |= rule == Rule::twins;
        shape.releases |= rule == Rule::needless_wait;
        shape.deadlines |= rule == Rule::time_windows || rule == Rule::latest_end;
        if (rule == Rule::cold_last || rule == Rule::ratio_tail) {
            shape.deadlines = shape.changeovers = false;
            shape.caps |= rule == Rule::cold_last;
        }
        return make_shop(shape, random);
    });
}

class JobSetRule : public testing::TestWithParam<Rule> {};

TEST_P(JobSetRule, LosesNothingThatTheOracleFinds) {
    expect_rule_is_safe(GetParam(), method, 60, for_rule(GetParam(), 4),
                        expect_both_match_the_shop_oracle);
}

TEST_P(JobSetRule, ChangesNoFrontOfTenJobs) {
    expect_rule_is_safe(GetParam(), method, 40, for_rule(GetParam(), 10),
                        [](const Front& on, const Front& off) {
                            EXPECT_EQ(off.proof.status, Status::optimal);
                            expect_exact(on, shop_front_of(off.points));
                        });
}

INSTANTIATE_TEST_SUITE_P(Each, JobSetRule,
                         testing::Values(Rule::time_windows, Rule::latest_end, Rule::time_prices,
                                         Rule::twins, Rule::needless_wait, Rule::cold_last,
                                         Rule::ratio_tail));

TEST(JobSets, TheLastJobsAloneLoseNothing) {
    const auto make = with_plan([](Random& random) {
        ShopShape shape = any_shape(6 + 4 * random.below(2), random);
        shape.releases = true;
        return make_shop(shape, random);
    });
    std::size_t held = 0;
    sweep(40, make, [&](const Problem& problem, Random&) {
        Rules::Tally tally;
        const Front on = front_by(problem, {method, {.tally = &tally, .split_eagerly = true}});
        const Front off =
            front_by(problem, {method, {.off = Rule::last_jobs, .split_eagerly = true}});
        expect_exact(on, shop_front_of(off.points));
        if (tally.of(Rule::last_jobs) == 0) return;
        ++held;
        if (problem.jobs.size() > 6) return;
        EXPECT_NEAR(on.points.back().time, static_cast<double>(oracle::least_time(problem)),
                    1e-9 * on.points.back().time);
    });
    EXPECT_GE(10 * held, scaled(40));
}

TEST(JobSets, IsValidWhereverItIsStopped) {
    std::size_t bounded = 0;
    sweep(40, with_plan(any_shop(6, 9)), [&](const Problem& problem, Random&) {
        bounded += expect_shop_valid_at_each_poll(problem, narrow);
    });
    EXPECT_GE(bounded, scaled(40));
}

TEST(JobSets, StopsAtTheGapThatIsAskedFor) {
    sweep(40, with_plan(any_shop(10, 12)), [](const Problem& problem, Random& random) {
        Options options = unhurried();
        options.gap = random.pick({0.2, 0.03, 0.002});
        const Front answer = front_by(problem, narrow, options);
        EXPECT_LE(answer.proof.gap, options.gap);
        expect_valid(answer, shop_front_of(front(problem, unhurried()).points));
    });
}

TEST(ConcurrencyOfJobSets, GivesTheSameFrontOnAnyNumberOfThreads) {
    sweep(10, with_plan(any_shop(12, 13)), [](const Problem& problem, Random&) {
        EXPECT_TRUE(front_by(problem, narrow, unhurried(1)) ==
                    front_by(problem, narrow, unhurried(2)));
    });
}

TEST(ConcurrencyOfJobSets, RunningOutOfMemoryStillGivesAnAnswer) {
    Random random(3);
    const Problem problem = make_shop({.jobs = 10, .releases = true}, random);
    const ShopFront optimum = shop_front_of(front(problem, unhurried()).points);
    for (const int last : {0, 1, 5, 20, 60}) {
        std::atomic<int> polls = 0;
        Options options = unhurried(2);
        options.interrupt = [&] { return polls++ == last ? throw std::bad_alloc() : false; };
        const Front answer = front_by(problem, narrow, options);
        EXPECT_EQ(answer.proof.stop_reason, StopReason::memory_limit);
        expect_valid(answer, optimum);
    }
}

}  // namespace
}  // namespace ingot::test
