#include "support/checks.hpp"

#include <gtest/gtest-spi.h>
#include <gtest/gtest.h>

#include "support/counter_examples.hpp"

// The other tests are worth only what these checks can catch.

namespace ingot::test {
namespace {

class Checks : public testing::Test {
protected:
    void call_bounded(double gap, const std::vector<Point>& lower_bound) {
        answer.proof.status = Status::bounded;
        answer.proof.gap = gap;
        answer.lower_bound = lower_bound;
    }

    const Problem problem = makespan_counter_example().problem;
    const Curve optimum = curve_of(makespan_counter_example().points);
    Front answer = front(problem);
};

TEST_F(Checks, CatchAVertexThatIsSlightlyOff) {
    answer.points[2].time = 22 * (1 + 3e-9);
    EXPECT_NONFATAL_FAILURE(expect_exact(answer, optimum), "more than the gap");
    answer.points[2].time = 22 * (1 - 3e-9);
    EXPECT_NONFATAL_FAILURE(expect_exact(answer, optimum), "wrong order");
}

TEST_F(Checks, CatchAMissingVertex) {
    answer.points.erase(answer.points.begin() + 1);
    EXPECT_NONFATAL_FAILURE(expect_exact(answer, optimum), "at budget 1");
}

TEST_F(Checks, CatchAFrontThatEndsEarlyOrLate) {
    answer.points.push_back({6, 11});
    EXPECT_NONFATAL_FAILURE(expect_exact(answer, optimum), "stops helping");
    answer.points.resize(4);
    EXPECT_NONFATAL_FAILURE(expect_exact(answer, optimum), "at budget 5");
}

TEST_F(Checks, CatchANeedlessVertex) {
    answer.points.insert(answer.points.begin() + 3, {3, 18});
    EXPECT_NONFATAL_FAILURE(expect_exact(answer, optimum), "in line");
}

TEST_F(Checks, CatchAFalseBoundOrGap) {
    call_bounded(0.7, {{0, 11}});
    expect_valid(answer, optimum);
    call_bounded(0.6, {{0, 11}});
    EXPECT_NONFATAL_FAILURE(expect_valid(answer), "more than the gap");
    call_bounded(0.7, {{0, 11}});
    EXPECT_NONFATAL_FAILURE(expect_valid(answer, {{0, 30}, {1, 10}}), "the bound and the optimum");
}

TEST_F(Checks, CatchAFrontOfOneOrderCalledOptimal) {
    Problem fixed = problem;
    fixed.keep_order = true;
    answer = front(fixed);
    answer.problem.keep_order = false;
    EXPECT_NONFATAL_FAILURE(expect_exact(answer, optimum), "more than the gap");
    EXPECT_NONFATAL_FAILURE(expect_exact_at_budgets(answer, 3), "the optimum is");
}

TEST_F(Checks, CatchAPlanForAnotherQuestion) {
    const Plan plan = solve(answer, Question::budget(2));
    const auto check = [&](Question question) { expect_best(problem, question, plan, optimum); };
    EXPECT_NONFATAL_FAILURE(check(Question::budget(1.999)), "uses 2");
    EXPECT_NONFATAL_FAILURE(check(Question::budget(2.001)), "takes 22");
    EXPECT_NONFATAL_FAILURE(check(Question::deadline(21.999)), "takes 22");
    EXPECT_NONFATAL_FAILURE(check(Question::deadline(22.001)), "uses 2");
    EXPECT_NONFATAL_FAILURE(check(Question::price(3)), "loses to");
}

TEST_F(Checks, CatchAPlanThatMisreportsItself) {
    Plan plan = solve(answer, Question::budget(2));
    plan.time = 21;
    EXPECT_NONFATAL_FAILURE(expect_within_gap(problem, 2, plan, optimum), "claims the time");
}

}  // namespace
}  // namespace ingot::test
