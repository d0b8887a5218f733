#include <gtest/gtest.h>

#include "oracle/corners.hpp"
#include "oracle/exact.hpp"
#include "support/counter_examples.hpp"
#include "support/sweep.hpp"
#include "support/tolerance.hpp"

namespace ingot::test {
namespace {

void expect_both_oracles_give(const Solved& solved) {
    std::vector<Point> points;
    for (const auto& [resource, time] : oracle::exact_front(solved.problem)) {
        points.push_back({static_cast<double>(resource), static_cast<double>(time)});
        EXPECT_EQ(oracle::best_time(solved.problem, resource), time);
    }
    EXPECT_EQ(points, solved.points);
}

void expect_oracles_agree(const Problem& problem, Random& random) {
    const Curve exact = oracle::exact_front(problem);
    const Tolerance tolerance(problem);
    std::vector<Real> budgets{2 * exact.back().resource};
    Real before = exact.front().resource;
    for (const oracle::Vertex& vertex : exact) {
        budgets.push_back(before + random.uniform(0, 1) * (vertex.resource - before));
        budgets.push_back(before = vertex.resource);
    }
    for (const Real budget : budgets) {
        const Real time = oracle::best_time(problem, budget);
        ASSERT_GE(time, tolerance.lowest(exact, budget)) << "at budget " << budget;
        ASSERT_LE(time, tolerance.highest(exact, budget)) << "at budget " << budget;
    }
}

TEST(Oracles, ReproduceTheCounterExamples) {
    expect_both_oracles_give(makespan_counter_example());
    expect_both_oracles_give(total_completion_counter_example());
}

TEST(Oracles, CountMinimumsCostsAndTheStart) {
    // A ends at 2 + (10 + 2 - 2u) with 1 <= u <= 3, and B at twice that, plus 4.
    Problem problem{{{"A", 10, 1, 2, 3, 1, 5}, {"B", 4, 1}}, Criterion::makespan, 2, true};
    expect_both_oracles_give({problem, {{5, 28}, {15, 20}}});
    problem.criterion = Criterion::total_completion;
    expect_both_oracles_give({problem, {{5, 40}, {15, 28}}});
    problem.criterion = Criterion::weighted_completion;
    problem.jobs[0].weight = 3;
    problem.jobs[1].weight = 0.5;
    expect_both_oracles_give({problem, {{5, 50}, {15, 34}}});
}

TEST(Oracles, AgreeOnSmallProblems) { sweep(800, awkward(1, 5), expect_oracles_agree); }

TEST(Oracles, AgreeOnSixOrSevenJobs) { sweep(12, awkward(6, 7), expect_oracles_agree); }

}  // namespace
}  // namespace ingot::test
