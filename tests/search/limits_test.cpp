#include <gtest/gtest.h>

#include <stdexcept>
#include <thread>

#include "ingot/solve.hpp"
#include "search/limits.hpp"
#include "search/memory.hpp"
#include "support/checks.hpp"
#include "support/sweep.hpp"

namespace ingot::test {
namespace {

Problem problem_of_size(std::size_t jobs, Goal goal) {
    Random random(jobs);
    return make_problem({jobs, goal, Family::random}, random);
}

TEST(Limits, TooLittleMemoryStillGivesAnAnswer) {
    for (const Goal goal : all_goals) {
        Options options = unhurried(2);
        options.memory_limit = resident_memory() / 2;
        const Front answer = front(problem_of_size(300, goal), options);
        EXPECT_EQ(answer.proof.stop_reason, StopReason::memory_limit);
        EXPECT_EQ(answer.proof.status, Status::bounded);
        expect_valid(answer);
    }
}

TEST(Limits, KeepRoomForEachOrderOfTheAnswer) {
    Options options = unhurried();
    options.memory_limit = resident_memory() + (std::size_t{200} << 20);
    Limits limits(options);
    limits.reserve_for_jobs(10'000);
    EXPECT_TRUE(limits.has_room_for(std::size_t{100} << 20));
    limits.reserve_for_orders(1000);
    EXPECT_FALSE(limits.has_room_for(std::size_t{100} << 20));
    EXPECT_EQ(limits.reason(), StopReason::memory_limit);
}

// Polls are made all through a step, so one that throws stands for an allocation that fails there.
TEST(ConcurrencyOfLimits, RunningOutOfMemoryAnywhereStillGivesAnAnswer) {
    for (const Goal goal : all_goals) {
        const Problem problem = problem_of_size(9, goal);
        const Curve optimum = curve_of(front(problem, unhurried()).points);
        std::size_t bounded = 0;
        for (int last = 0; !HasFailure(); last += 1 + last / 8) {
            std::atomic<int> polls = 0;
            Options options = unhurried(2);
            options.interrupt = [&] { return polls++ == last ? throw std::bad_alloc() : false; };
            const Front answer = front(problem, options);
            expect_valid(answer, optimum);
            if (polls <= last) break;
            EXPECT_EQ(answer.proof.stop_reason, StopReason::memory_limit);
            bounded += answer.proof.status == Status::bounded;
        }
        EXPECT_GT(bounded, 10U);
    }
}

TEST(Limits, ProgressRisesUntilItStopsTheSearch) {
    std::vector<Progress> reports;
    Options options = unhurried();
    options.on_progress = [&](const Progress& progress) { reports.push_back(progress); };
    options.interrupt = [&] { return !reports.empty() && reports.back().share_proved > 0; };
    EXPECT_EQ(front(problem_of_size(1000, Goal::makespan), options).proof.stop_reason,
              StopReason::interrupted);
    ASSERT_GE(reports.size(), 2U);
    EXPECT_TRUE(std::ranges::is_sorted(reports, {}, &Progress::seconds));
    EXPECT_EQ(reports.front().share_proved, 0);
    EXPECT_LT(reports.back().gap, reports.front().gap);
}

TEST(ConcurrencyOfCallbacks, AnExceptionReachesTheCaller) {
    std::atomic<int> polls = 0;
    Options options = unhurried(2);
    options.interrupt = [&] { return ++polls == 200 ? throw std::logic_error("stop") : false; };
    EXPECT_THROW(front(problem_of_size(200, Goal::makespan), options), std::logic_error);
}

TEST(ConcurrencyOfSolves, SeveralAtOnceGiveWhatEachGivesAlone) {
    const std::vector<Problem> problems{
        problem_of_size(80, Goal::makespan), problem_of_size(60, Goal::total_common_rate),
        problem_of_size(10, Goal::total_any_rates), problem_of_size(80, Goal::makespan)};
    std::vector<Front> together(problems.size());
    {
        std::vector<std::jthread> threads;
        threads.reserve(problems.size());
        for (std::size_t k = 0; k < problems.size(); ++k) {
            threads.emplace_back([&, k] { together[k] = front(problems[k], unhurried(2)); });
        }
    }
    for (std::size_t k = 0; k < problems.size(); ++k) {
        EXPECT_EQ(together[k].proof.status, Status::optimal);
        EXPECT_TRUE(together[k] == front(problems[k], unhurried(1)));
    }
}

TEST(ConcurrencyOfSolves, AGapAndEachQuestionAreTheSameOnAnyNumberOfThreads) {
    for (const auto& [jobs, goal] :
         {std::pair(3000, Goal::makespan), std::pair(30, Goal::total_any_rates)}) {
        const Problem problem = problem_of_size(jobs, goal);
        Options one = unhurried(1);
        Options two = unhurried(2);
        one.gap = two.gap = goal == Goal::makespan ? 3e-4 : 2e-2;
        const Front answer = front(problem, one);
        EXPECT_TRUE(answer == front(problem, two));
        const Point middle = answer.points[answer.points.size() / 2];
        for (const Question question : {Question::budget(middle.resource),
                                        Question::deadline(middle.time), Question::price(5)}) {
            EXPECT_TRUE(solve(problem, question, one) == solve(problem, question, two));
        }
    }
}

}  // namespace
}  // namespace ingot::test
