#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "ingot/error.hpp"
#include "oracle/exact.hpp"
#include "support/checks.hpp"
#include "support/counter_examples.hpp"
#include "support/sweep.hpp"

// Budget, deadline and price. Each test runs once from a problem and once from its front.

namespace ingot::test {
namespace {

using Asker = std::function<Plan(Question)>;

class Questions : public testing::TestWithParam<bool> {
protected:
    static Asker asker(const Problem& problem) {
        if (GetParam()) {
            return [saved = front(problem, unhurried())](Question q) { return solve(saved, q); };
        }
        return [problem](Question q) { return solve(problem, q, unhurried()); };
    }

    /// `choose(optimum, random)` gives the questions to ask of one problem.
    template <class Choose>
    static void expect_best_answers(const Choose& choose) {
        sweep(300, awkward(1, 5), [&](const Problem& problem, Random& random) {
            const Curve optimum = oracle::exact_front(problem);
            const Asker ask = asker(problem);
            for (const Question question : choose(optimum, random)) {
                SCOPED_TRACE(testing::Message() << "asked for " << question.value);
                expect_best(problem, question, ask(question), optimum);
            }
        });
    }
};

INSTANTIATE_TEST_SUITE_P(From, Questions, testing::Bool(),
                         [](const auto& from) { return from.param ? "Front" : "Problem"; });

double rounded_up(Real value) {
    const auto nearest = static_cast<double>(value);
    return nearest < value ? std::nextafter(nearest, HUGE_VAL) : nearest;
}

/// Both ends, a vertex, a point anywhere between, and one beyond the end on each axis.
Curve places_on(const Curve& optimum, Random& random) {
    const auto& [least, slowest] = optimum.front();
    const auto& [most, fastest] = optimum.back();
    const Real share = random.uniform(0, 1);
    return {optimum.front(),
            optimum.back(),
            optimum[random.below(optimum.size())],
            {least + share * (most - least), fastest + share * (slowest - fastest)},
            {2 * most + 1, slowest + std::abs(slowest)}};
}

double nearest_offered(const Asker& ask, Question question) {
    try {
        ask(question);
    } catch (const InfeasibleError& error) {
        return error.nearest();
    }
    return std::nan("");
}

TEST_P(Questions, BudgetGivesTheFastestPlan) {
    expect_best_answers([](const Curve& optimum, Random& random) {
        std::vector<Question> questions;
        for (const auto& place : places_on(optimum, random)) {
            questions.push_back(Question::budget(rounded_up(place.resource)));
        }
        return questions;
    });
}

TEST_P(Questions, DeadlineGivesTheCheapestPlan) {
    expect_best_answers([](const Curve& optimum, Random& random) {
        std::vector<Question> questions;
        for (const auto& place : places_on(optimum, random)) {
            questions.push_back(Question::deadline(rounded_up(place.time)));
        }
        return questions;
    });
}

TEST_P(Questions, PriceGivesTheBestBuy) {
    expect_best_answers([](const Curve& optimum, Random& random) {
        std::vector<Question> questions{Question::price(0)};
        if (optimum.size() == 1) return questions;
        const std::size_t i = random.below(optimum.size() - 1);
        const Real slope = (optimum[i].time - optimum[i + 1].time) /
                           (optimum[i + 1].resource - optimum[i].resource);
        for (const double factor : {1.0, random.magnitude(-1, 1), 1e6}) {
            if (!(slope * factor < 1e300L)) continue;
            questions.push_back(Question::price(static_cast<double>(slope * factor)));
        }
        return questions;
    });
}

TEST_P(Questions, TheOrderFlipsInTheCounterExample) {
    const Asker ask = asker(makespan_counter_example().problem);
    EXPECT_EQ(ask(Question::budget(1.99)).jobs.at(0).name, "J1");
    EXPECT_EQ(ask(Question::budget(2.01)).jobs.at(0).name, "J2");
    EXPECT_DOUBLE_EQ(ask(Question::deadline(18)).resource, 3);
    EXPECT_DOUBLE_EQ(ask(Question::price(4)).time, 24);
}

TEST_P(Questions, WhatCannotBeMetOffersTheNearestThatCan) {
    sweep(150, awkward(1, 5), [](const Problem& problem, Random&) {
        const Curve optimum = oracle::exact_front(problem);
        const Tolerance tolerance(problem);
        const Asker ask = asker(problem);

        const Real fastest = optimum.back().time;
        const double too_soon = -rounded_up(3 * tolerance.time(fastest) - fastest + 1e-300L);
        const double deadline = nearest_offered(ask, Question::deadline(too_soon));
        ASSERT_LE(std::abs(deadline - fastest), tolerance.time(fastest)) << "for " << too_soon;
        const Question in_time = Question::deadline(deadline);
        expect_best(problem, in_time, ask(in_time), optimum);

        const Real least = optimum.front().resource;
        if (least == 0) return;
        const auto too_little = static_cast<double>(least * (1 - 1e-9L));
        const double budget = nearest_offered(ask, Question::budget(too_little));
        ASSERT_LE(std::abs(budget - least), Tolerance::resource(least)) << "for " << too_little;
        const Question affordable = Question::budget(budget);
        expect_best(problem, affordable, ask(affordable), optimum);
    });
}

TEST_P(Questions, ABudgetEqualToTheMinimumsUpToRoundingIsMet) {
    const Problem problem{{{"A", 5, 1, 1, 1, 0.1}, {"B", 5, 1, 2, 1, 0.2}}};
    EXPECT_DOUBLE_EQ(asker(problem)(Question::budget(0.3)).resource, 0.3);
}

TEST_P(Questions, NonsenseIsRefused) {
    const Asker ask = asker(makespan_counter_example().problem);
    EXPECT_THROW(ask(Question::budget(std::nan(""))), InputError);
    EXPECT_THROW(ask(Question::deadline(std::nan(""))), InputError);
    EXPECT_THROW(ask(Question::price(std::nan(""))), InputError);
    EXPECT_THROW(ask(Question::price(-1e-300)), InputError);
}

TEST_P(Questions, AnInvalidProblemIsRefused) {
    EXPECT_THROW(asker(Problem{})(Question::budget(1)), InputError);
    EXPECT_THROW(asker(problem_of({{1, 0, 1, 2}}))(Question::budget(1)), InputError);
}

TEST_P(Questions, ABestTimePast1e300IsRefused) {
    for (const Criterion criterion : {Criterion::makespan, Criterion::total_completion}) {
        const auto time_of = [&](const std::vector<Row>& rows, bool keep_order = false) {
            Problem problem = problem_of(rows, criterion);
            problem.keep_order = keep_order;
            return asker(problem)(Question::budget(0)).time;
        };
        EXPECT_NEAR(time_of({{9e199, 1e100, 0, 0}, {9e199, 1e100, 0, 0}}), 9e299, 1e290);
        EXPECT_THROW(time_of({{2e200, 1e100, 0, 0}, {2e200, 1e100, 0, 0}}), InputError);
        EXPECT_THROW(time_of({{3, 1e200, 1, 1}, {4, 2e200, 2, 1}, {5, 3e200, 1, 2}}), InputError);

        const std::vector<Row> only_one_order_overflows{{1e200, 0, 1e199, 2}, {2, 1e200, 1, 1}};
        EXPECT_NEAR(time_of(only_one_order_overflows), 1e200, 1e190);
        EXPECT_THROW(time_of(only_one_order_overflows, true), InputError);
    }
}

TEST_P(Questions, HugeRatesAreAcceptedWhileTheBestTimeFits) {
    const Problem problem = problem_of({{1, 1e200, 0, 0}, {1, 1e200, 0, 0}});
    EXPECT_NEAR(asker(problem)(Question::budget(0)).time, 1e200, 1e190);
}

TEST(SavedFront, TimeAtReadsThePolyline) {
    const Front answer = front(makespan_counter_example().problem);
    EXPECT_EQ(answer.time_at(0), 30);
    EXPECT_EQ(answer.time_at(3), 18);
    EXPECT_EQ(answer.time_at(100), 11);
    EXPECT_THROW(static_cast<void>(answer.time_at(-1e-6)), InfeasibleError);
}

TEST(SavedFront, AnEditThatItsPlansCannotMeetIsRefused) {
    const Front answer = front(makespan_counter_example().problem);
    Front faster = answer;
    faster.points[2].time = 21;
    EXPECT_THROW(solve(faster, Question::budget(2)), InputError);
    Front longer = answer;
    longer.problem.jobs[0].base_time = 11;
    EXPECT_THROW(solve(longer, Question::budget(2)), InputError);
}

}  // namespace
}  // namespace ingot::test
