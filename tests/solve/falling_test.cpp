#include <gtest/gtest.h>

#include "ingot/error.hpp"
#include "ingot/evaluate.hpp"
#include "oracle/corners.hpp"
#include "oracle/exact.hpp"
#include "support/checks.hpp"
#include "support/sweep.hpp"

// Fronts that fall by twenty powers of ten are as right at their low end as at their high end.

namespace ingot::test {
namespace {

auto falling(std::size_t fewest, std::size_t most, Goal goal) {
    return [=](Random& random) {
        const std::size_t jobs = fewest + random.below(most - fewest + 1);
        return make_problem({jobs, goal, Family::random, {Twist::falling}}, random);
    };
}

/// Such as papers draw: whole bases to 100, any rate to `steepest`, and fully compressible.
Problem as_in_papers(std::size_t jobs, double steepest, Random& random) {
    std::vector<Row> rows;
    while (rows.size() < jobs) {
        const double base = random.whole(1, 100);
        rows.push_back({base, random.uniform(0, steepest), 1, base});
    }
    return problem_of(rows);
}

class Falling : public testing::TestWithParam<Goal> {};

TEST_P(Falling, FrontsMatchTheRationalOracle) {
    std::size_t deep = 0;
    sweep(300, falling(3, 5, GetParam()), [&](const Problem& problem, Random& random) {
        const Curve optimum = oracle::exact_front(problem);
        expect_exact(front(problem, stop_after(20'000)), optimum);
        expect_valid(front(problem, stop_after(random.below(40))), optimum);
        Options options = stop_after(20'000);
        options.gap = 1e-3;
        const Front rough = front(problem, options);
        expect_valid(rough, optimum);
        EXPECT_LE(rough.proof.gap, options.gap);
        deep += optimum.back().time < 1e-15L * optimum.front().time;
    });
    EXPECT_GT(deep, scaled(200));
}

TEST_P(Falling, QuestionsMatchTheRationalOracleAtEachSize) {
    sweep(100, falling(3, 5, GetParam()), [](const Problem& problem, Random& random) {
        const Curve optimum = oracle::exact_front(problem);
        const Front whole = front(problem, unhurried());
        for (std::size_t k = 1; k < optimum.size(); ++k) {
            const auto [left, right] = std::pair(optimum[k - 1], optimum[k]);
            const Real share = random.uniform(0, 1);
            const Real slope = (left.time - right.time) / (right.resource - left.resource);
            std::vector<Question> questions{Question::budget(
                static_cast<double>(std::lerp(left.resource, right.resource, share)))};
            // On a piece that is flat but for rounding, the last bit of a deadline picks the plan.
            if (right.time < left.time * (1 - 1e-9L)) {
                questions.push_back(Question::deadline(
                    static_cast<double>(std::lerp(left.time, right.time, share))));
            }
            if (std::isfinite(slope)) {
                questions.push_back(Question::price(static_cast<double>(2 * share * slope)));
            }
            for (const Question question : questions) {
                SCOPED_TRACE(testing::Message() << "vertex " << k << ", value " << question.value);
                expect_best(problem, question, solve(problem, question, unhurried()), optimum);
                expect_best(problem, question, solve(whole, question), optimum);
            }
        }
    });
}

INSTANTIATE_TEST_SUITE_P(Each, Falling, testing::ValuesIn(all_goals));

TEST(FallingFront, OfADozenJobsMatchesTheEnumeration) {
    const auto make = [](Random& random) { return as_in_papers(12, 100, random); };
    sweep(5, make, [](const Problem& problem, Random&) {
        const Front answer = front(problem, unhurried());
        EXPECT_GT(answer.points.front().time, 1e15);
        expect_exact_at_budgets(answer, 12);
    });
}

// The jobs left uncompressed by such a budget are few, so the rest can be compressed beforehand.
TEST(FallingFront, TheLowEndOfAHundredJobsIsNoWorseThanThatOfAnyTenOfThem) {
    const auto make = [](Random& random) { return as_in_papers(100, 1, random); };
    sweep(5, make, [](const Problem& problem, Random&) {
        const double short_by = 200.5;
        const Plan plan =
            solve(problem, Question::budget(resource_range(problem).high - short_by), unhurried());
        EXPECT_EQ(plan.proof.status, Status::optimal);
        Problem few = problem;
        std::ranges::sort(few.jobs, {},
                          [](const Job& job) { return job.deterioration / job.base_time; });
        few.jobs.resize(10);
        const Real best = oracle::best_time(few, resource_range(few).high - short_by);
        EXPECT_LE(plan.time, best * (1 + 1e-9L));
    });
}

TEST(FallingFront, ASearchEndsOnceItsGapIsNegligible) {
    const auto make = [](Random& random) {
        Problem problem = as_in_papers(100, 1, random);
        for (Job& job : problem.jobs) job.max_resource *= random.uniform(0.1, 0.9);
        return problem;
    };
    sweep(2, make, [](const Problem& problem, Random&) {
        Options options = stop_after(200'000, 2);
        options.range = {0.7 * resource_range(problem).high, HUGE_VAL};
        const Proof proof = front(problem, options).proof;
        EXPECT_EQ(proof.status, Status::optimal);
        EXPECT_EQ(proof.stop_reason, StopReason::finished);
    });
}

}  // namespace
}  // namespace ingot::test
