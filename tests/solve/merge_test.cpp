#include <gtest/gtest.h>

#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "oracle/exact.hpp"
#include "support/checks.hpp"
#include "support/counter_examples.hpp"
#include "support/sweep.hpp"

namespace ingot::test {
namespace {

/// The fronts of adjacent ranges that cover all budgets.
std::vector<Front> parts_of(const Problem& problem, std::size_t count, Random& random) {
    const auto [low, high] = resource_range(problem);
    std::vector<double> cuts{low, high};
    while (cuts.size() <= count) cuts.push_back(std::min(high, random.uniform(low, high)));
    std::ranges::sort(cuts);
    std::vector<Front> parts;
    for (std::size_t k = 0; k < count; ++k) {
        Options options = unhurried();
        options.range = {cuts[k], cuts[k + 1]};
        parts.push_back(read_front({"part", to_json(front(problem, options))}));
    }
    return parts;
}

TEST(Merge, RangesMakeTheExactFront) {
    sweep(600, awkward(2, 5), [](const Problem& problem, Random& random) {
        std::vector<Front> parts = parts_of(problem, 1 + random.below(4), random);
        for (const Front& part : parts) EXPECT_EQ(part.proof.status, Status::optimal);
        random.shuffle(parts);
        EXPECT_TRUE(missing_ranges(parts).empty());
        expect_exact(merge(parts), oracle::exact_front(problem));
    });
}

TEST(Merge, RangesOfManyJobsMakeTheSingleRunsFront) {
    sweep(10, ordinary(40, Goal::makespan), [](const Problem& problem, Random& random) {
        const Front whole = front(problem, unhurried());
        const Front merged = merge(parts_of(problem, 5, random));
        expect_exact(merged, curve_of(whole.points));
    });
}

TEST(Merge, AMissingRangeIsAGap) {
    std::size_t bounded = 0;
    sweep(300, awkward(3, 5), [&](const Problem& problem, Random& random) {
        std::vector<Front> parts = parts_of(problem, 3, random);
        parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(random.below(3)));
        const Front merged = merge(parts);
        expect_valid(merged, oracle::exact_front(problem));
        bounded += merged.proof.status == Status::bounded && missing_ranges(parts).size() == 1;
    });
    EXPECT_GT(bounded, scaled(150));
}

TEST(Merge, TakesFrontsThatWereStoppedAtAnyPoint) {
    sweep(200, awkward(4, 5), [](const Problem& problem, Random& random) {
        const std::vector<Front> stopped{front(problem, stop_after(random.below(4))),
                                         front(problem, stop_after(random.below(30)))};
        expect_valid(merge(stopped), oracle::exact_front(problem));
    });
}

TEST(Merge, RefusesFrontsOfDifferentProblems) {
    Problem problem = makespan_counter_example().problem;
    std::vector<Front> fronts{front(problem)};
    problem.jobs[1].compression = 1;
    fronts.push_back(front(problem));
    EXPECT_THROW(merge(fronts), InputError);
    EXPECT_THROW(merge({}), InputError);
}

TEST(Range, AnswersInsideAreOptimalAndOutsideAreNotCalledSo) {
    Options options;
    options.range = {1.5, 3};
    const Front part = front(makespan_counter_example().problem, options);
    EXPECT_EQ(part.points, (std::vector<Point>{{1.5, 23}, {2, 22}, {3, 18}}));
    EXPECT_EQ(solve(part, Question::budget(2.5)).proof.status, Status::optimal);
    for (const Question outside : {Question::budget(0.5), Question::budget(4.5),
                                   Question::deadline(26), Question::price(1)}) {
        EXPECT_EQ(solve(part, outside).proof.status, Status::bounded);
    }
    options.range = {3, 1};
    EXPECT_THROW(front(part.problem, options), InputError);
}

}  // namespace
}  // namespace ingot::test
