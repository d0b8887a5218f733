#include <gtest/gtest.h>

#include <cmath>

#include "ingot/error.hpp"
#include "oracle/exact.hpp"
#include "support/checks.hpp"
#include "support/sweep.hpp"

// Whatever stops a search, what it then claims is true.

namespace ingot::test {
namespace {

/// Every poll at first, and then ever fewer.
std::size_t next_stop(std::size_t polls) { return polls + 1 + polls / 3; }

void expect_valid_at_every_stop(Goal goal) {
    std::size_t bounded = 0;
    sweep(100, awkward(4, 5, goal), [&](const Problem& problem, Random& random) {
        const Curve optimum = oracle::exact_front(problem);
        const unsigned threads = random.one_in(4) ? 2 : 1;
        for (std::size_t polls = 0; !testing::Test::HasFailure(); polls = next_stop(polls)) {
            SCOPED_TRACE("stopped after " + std::to_string(polls) + " polls");
            const Front answer = front(problem, stop_after(polls, threads));
            if (answer.proof.stop_reason != StopReason::interrupted) {
                return expect_exact(answer, optimum);
            }
            expect_valid(answer, optimum);
            bounded += answer.proof.status == Status::bounded;
        }
    });
    EXPECT_GE(bounded, scaled(30));
}

TEST(StoppedFront, Makespan) { expect_valid_at_every_stop(Goal::makespan); }

TEST(StoppedFront, CommonRate) { expect_valid_at_every_stop(Goal::total_common_rate); }

TEST(StoppedFront, DifferentRates) { expect_valid_at_every_stop(Goal::total_any_rates); }

TEST(StoppedFront, ProvesTheGapAskedFor) {
    std::size_t bounded = 0;
    sweep(400, awkward(4, 5), [&](const Problem& problem, Random& random) {
        Options options = unhurried();
        options.gap = random.pick({0.3, 0.05, 1e-2, 1e-4});
        SCOPED_TRACE(testing::Message() << "gap " << options.gap);
        const Front answer = front(problem, options);
        expect_valid(answer, oracle::exact_front(problem));
        EXPECT_LE(answer.proof.gap, options.gap);
        if (answer.proof.status == Status::optimal) return;
        EXPECT_EQ(answer.proof.stop_reason, StopReason::gap);
        ++bounded;
    });
    EXPECT_GE(bounded, scaled(40));
}

TEST(StoppedFront, IsValidWhenTheTimeWasUpBeforeTheCall) {
    Options options = unhurried();
    options.time_limit = 1;
    options.started = std::chrono::steady_clock::now() - std::chrono::seconds(2);
    std::size_t bounded = 0;
    sweep(100, awkward(4, 5), [&](const Problem& problem, Random&) {
        const Front answer = front(problem, options);
        expect_valid(answer, oracle::exact_front(problem));
        if (answer.proof.status == Status::optimal) return;
        EXPECT_EQ(answer.proof.stop_reason, StopReason::time_limit);
        ++bounded;
    });
    EXPECT_GE(bounded, scaled(20));
}

/// With no oracle at this size, the rivals of a bound are the orders of the front's own plans,
/// each improved by random swaps.
void expect_no_rival_beats_the_bound(const Front& answer, Random& random) {
    const Curve bound = curve_of(answer.lower_bound);
    ASSERT_FALSE(bound.empty());
    const Tolerance tolerance(answer.problem);
    for (const double share : {0.0, 0.2, 0.5, 0.8, 1.0}) {
        const Plan plan = solve(answer, Question::budget(share * answer.points.back().resource));
        std::vector<Assignment> rival;
        rival.reserve(plan.jobs.size());
        for (const PlannedJob& job : plan.jobs) rival.push_back({job.index, job.resource});
        double time = plan.time;
        for (std::size_t attempt = 0; attempt < scaled(500); ++attempt) {
            std::vector<Assignment> changed = rival;
            const std::size_t position = random.below(rival.size() - 1);
            std::swap(changed[position], changed[position + 1]);
            const double changed_time = run_plan(answer.problem, changed).time;
            if (changed_time >= time) continue;
            time = changed_time;
            rival = changed;
        }
        EXPECT_GE(time, tolerance.lowest(bound, plan.resource)) << "at budget " << plan.resource;
    }
}

Problem sixty_jobs(Random& random) { return make_problem({60, Goal::total_any_rates}, random); }

TEST(StoppedFront, SixtyJobsWithDifferentRatesWhenInterrupted) {
    sweep(2, sixty_jobs, [](const Problem& problem, Random& random) {
        for (const std::size_t polls : {0U, 10U, 300U}) {
            const Front answer = front(problem, stop_after(polls));
            EXPECT_EQ(answer.proof.method, "sequencing");
            EXPECT_EQ(answer.proof.status, Status::bounded);
            EXPECT_EQ(answer.proof.stop_reason, StopReason::interrupted);
            expect_valid(answer);
            expect_no_rival_beats_the_bound(answer, random);
        }
    });
}

TEST(StoppedPlan, IsAsCloseToTheBestAsItSays) {
    std::size_t bounded = 0;
    sweep(300, awkward(4, 5), [&](const Problem& problem, Random& random) {
        const Curve optimum = oracle::exact_front(problem);
        const Real extra = optimum.back().resource - optimum.front().resource;
        const double budget = std::nextafter(
            static_cast<double>(optimum.front().resource + random.uniform(0, 1) * extra), HUGE_VAL);
        const Question question = Question::budget(budget);
        const std::size_t polls = random.below(6);
        SCOPED_TRACE("stopped after " + std::to_string(polls) + " polls");
        for (const Plan& plan : {solve(problem, question, stop_after(polls)),
                                 solve(front(problem, stop_after(polls)), question)}) {
            expect_within_gap(problem, budget, plan, optimum);
            bounded += plan.proof.status == Status::bounded;
        }
    });
    EXPECT_GE(bounded, scaled(30));
}

TEST(StoppedPlan, NeverCallsAFeasibleDeadlineInfeasible) {
    std::size_t undecided = 0;
    sweep(200, awkward(5, 5, Goal::total_any_rates), [&](const Problem& problem, Random& random) {
        const Curve optimum = oracle::exact_front(problem);
        const Tolerance tolerance(problem);
        const Real fastest = optimum.back().time;
        const auto deadline = static_cast<double>(fastest + 2 * tolerance.time(fastest));
        try {
            const Plan plan =
                solve(problem, Question::deadline(deadline), stop_after(random.below(4)));
            EXPECT_LE(oracle::exact_run(problem, plan).time, deadline + tolerance.time(deadline));
        } catch (const UndecidedError&) {
            ++undecided;
        }
    });
    EXPECT_GT(undecided, 0U);
}

TEST(SearchOptions, NonsenseIsRefused) {
    const Problem problem = problem_of({{10, 1, 3, 1}});
    for (const double value : {-0.5, std::nan("")}) {
        for (double Options::* const field : {&Options::gap, &Options::time_limit}) {
            Options options;
            options.*field = value;
            EXPECT_THROW(front(problem, options), InputError) << value;
        }
    }
}

}  // namespace
}  // namespace ingot::test
