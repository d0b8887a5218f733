#include <gtest/gtest.h>

#include <stdexcept>
#include <thread>

#include "model/schedule.hpp"
#include "support/experiments.hpp"

namespace ingot::test {
namespace {

/// Keeps every front that is reported. Reports are spaced in time, so it holds the search up after
/// the first until another is due.
Options watching(std::vector<Front>& seen, unsigned threads) {
    Options options = unhurried(threads);
    const auto must_wait = std::make_shared<std::atomic<bool>>(false);
    options.on_front = [&seen, must_wait](const Front& front) {
        *must_wait = seen.empty();
        seen.push_back(front);
    };
    options.interrupt = [must_wait] {
        if (must_wait->exchange(false)) std::this_thread::sleep_for(std::chrono::milliseconds(110));
        return false;
    };
    return options;
}

TEST(ConcurrencyOfWatching, ShowsValidFrontsOfThePapersModelAndChangesNothing) {
    std::size_t reports = 0;
    for (const Goal goal : all_goals) {
        Random random(3);
        const Problem problem = make_problem({16, goal, Family::random}, random);
        std::vector<Front> seen;
        const Front whole = front(problem, watching(seen, 2));
        EXPECT_EQ(whole, front(problem, unhurried()));
        for (const Front& so_far : seen) {
            expect_valid(so_far, curve_of(whole.points));
            EXPECT_EQ(so_far.proof.method, whole.proof.method);
        }
        reports += seen.size();
    }
    EXPECT_GT(reports, all_goals.size());
}

TEST(ConcurrencyOfWatching, ShowsValidFrontsOfAShopAndChangesNothing) {
    std::size_t improvements = 0;
    for (const std::size_t machines : {1, 2}) {
        for (const Criterion criterion : {Criterion::makespan, Criterion::weighted_completion}) {
            Random random(machines);
            Problem problem = make_shop(
                {.jobs = 7, .releases = true, .changeovers = true, .machines = machines}, random);
            if (criterion != Criterion::makespan) problem = with_sum(problem, criterion, random);
            std::vector<Front> seen;
            const Front whole = front(problem, watching(seen, 2));
            EXPECT_EQ(whole, front(problem, unhurried()));
            ASSERT_FALSE(seen.empty());
            for (const Front& so_far : seen) expect_valid(so_far, shop_front_of(whole.points));
            improvements += seen.size() - 1;
        }
    }
    EXPECT_GT(improvements, 0U);
}

TEST(ConcurrencyOfWatching, AnExceptionReachesTheCaller) {
    Options options = unhurried(2);
    options.on_front = [](const Front&) { throw std::domain_error("enough"); };
    Random random(1);
    EXPECT_THROW((void)front(make_shop({.releases = true}, random), options), std::domain_error);
}

TEST(StartingPlans, ASumInThePapersModelIsNoWorseThanThem) {
    std::size_t helped = 0;
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        Random random(seed);
        Problem problem = make_problem({12, all_goals.front(), Family::random}, random);
        problem.criterion = Criterion::total_completion;
        const Question question = Question::budget(resource_range(problem).high / 3);
        const Plan best = solve(problem, question, unhurried());
        helped += solve(problem, question, stop_after(0)).time > best.time * (1 + 1e-6);
        Options options = stop_after(0);
        options.start_from = {assignments_of(best)};
        EXPECT_LE(solve(problem, question, options).time, best.time * (1 + 1e-9));
    }
    EXPECT_GT(helped, 0U);
}

}  // namespace
}  // namespace ingot::test
