#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "oracle/exact.hpp"
#include "support/checks.hpp"
#include "support/sweep.hpp"

// The classes in which one order serves every budget: each is recognised and right, and a problem
// just outside one still gets its true front.

namespace ingot::test {
namespace {

Criterion any_criterion(Random& random) {
    return random.pick({Criterion::makespan, Criterion::total_completion});
}

void expect_recognised(Problem problem, Random& random) {
    random.shuffle(problem.jobs);
    const Front answer = front(problem, unhurried());
    EXPECT_EQ(answer.proof.method, "one-order");
    expect_exact(answer, oracle::exact_front(problem));
}

/// The paper's classes, all with one common limit. The last two are for the makespan only.
enum class Class {
    common_base_and_rate,
    common_rate_and_compression,
    rate_proportional_to_base,
    zero_base_common_compression,
    zero_base_compression_proportional_to_rate,
    common_base_and_compression,
};

/// In eighths, where products are exact, or in tenths, as people write them.
Problem member_of(Class kind, Random& random) {
    const double parts = random.pick({8.0, 10.0});
    const auto draw = [&](double low, double high) {
        return random.whole(low * parts, high * parts) / parts;
    };
    const Row common{draw(12, 30), draw(0, 2), draw(1, 4), draw(1, 3)};
    const double factor = draw(0.5, 2);
    std::vector<Row> rows(2 + random.below(4), common);
    bool zero_base = false;
    for (auto& [base, rate, gain, limit] : rows) {
        switch (kind) {
            case Class::common_base_and_rate:
                gain = draw(0, 4);
                break;
            case Class::common_rate_and_compression:
                base = draw(12, 30);
                break;
            case Class::rate_proportional_to_base:
                base = draw(12, 30);
                rate = factor * base / 16;
                break;
            case Class::zero_base_common_compression:
            case Class::zero_base_compression_proportional_to_rate:
                zero_base = true;
                base = 0;
                rate = draw(1, 3);
                if (kind != Class::zero_base_common_compression) gain = factor * rate;
                break;
            case Class::common_base_and_compression:
                rate = draw(0, 2);
                break;
        }
    }
    const bool makespan_only = kind > Class::zero_base_common_compression;
    const double start_time = zero_base ? draw(12, 20) : random.pick({0.0, draw(1, 20)});
    return problem_of(rows, makespan_only ? Criterion::makespan : any_criterion(random),
                      start_time);
}

class PaperClass : public testing::TestWithParam<int> {
protected:
    static Problem member(Random& random) {
        return member_of(static_cast<Class>(GetParam()), random);
    }
};

INSTANTIATE_TEST_SUITE_P(Row, PaperClass, testing::Range(0, 6));

TEST_P(PaperClass, IsRecognisedAndRight) { sweep(100, member, expect_recognised); }

TEST_P(PaperClass, IsLeftByASmallChange) {
    const auto changed = [](Random& random) {
        Problem problem = member(random);
        Job& job = problem.jobs[random.below(problem.jobs.size())];
        const double change = random.magnitude(-9, -0.3);
        // Each change lengthens the job, so it stays valid.
        if (random.one_in(2)) {
            job.*random.pick({&Job::base_time, &Job::deterioration}) += change;
        } else {
            job.*random.pick({&Job::compression, &Job::max_resource}) *= 1 - change;
        }
        return problem;
    };
    std::size_t searched = 0;
    sweep(100, changed, [&](const Problem& problem, Random&) {
        const Front answer = front(problem, unhurried());
        expect_exact(answer, oracle::exact_front(problem));
        searched += answer.proof.method != "one-order";
    });
    EXPECT_GE(searched, scaled(10));
}

/// What job i must satisfy to go before job j, with r(u) = (p - g u) / b. The makespan needs only
/// the first four.
std::array<bool, 6> conditions(const Row& i, const Row& j) {
    const auto& [p_i, b_i, g_i, c_i] = i;
    const auto& [p_j, b_j, g_j, c_j] = j;
    return {g_i >= g_j,
            c_i >= c_j,
            p_i * b_j <= p_j * b_i,
            (p_i - g_i * c_j) * b_j <= (p_j - g_j * c_j) * b_i,
            b_i <= b_j,
            p_i <= p_j};
}

constexpr std::size_t no_condition = 6;

/// Jobs in an order in which all neighbours meet every condition, except that one pair fails
/// `broken`. The conditions are transitive, and the numbers small enough to be exact.
std::vector<Row> chain(std::size_t jobs, Criterion criterion, std::size_t broken, Random& random) {
    const std::size_t needed = criterion == Criterion::makespan ? 4 : 6;
    const std::size_t weak_link = 1 + random.below(jobs - 1);
    std::vector<Row> rows;
    for (std::size_t attempt = 1; rows.size() < jobs; ++attempt) {
        if (attempt % 1000 == 0) rows.clear();
        const Row row{random.whole(1, 24), random.whole(1, 8) / 4, random.whole(1, 5),
                      random.whole(1, 5)};
        bool fits = row[0] >= row[2] * row[3];
        for (std::size_t k = 0; fits && !rows.empty() && k < needed; ++k) {
            fits = conditions(rows.back(), row)[k] != (k == broken && rows.size() == weak_link);
        }
        if (fits) rows.push_back(row);
    }
    return rows;
}

/// Hides normalised jobs behind a start time, minimums and unit costs, without any rounding.
Problem disguised(const std::vector<Row>& rows, Criterion criterion, Random& random) {
    Problem problem = problem_of(rows, criterion, random.pick({0.0, 5.0, -3.0}));
    for (Job& job : problem.jobs) {
        job.unit_cost = random.pick({1.0, 0.5, 4.0});
        job.compression *= job.unit_cost;
        job.min_resource = random.whole(0, 2);
        job.max_resource = job.min_resource + job.max_resource / job.unit_cost;
        job.base_time +=
            job.compression * job.min_resource - job.deterioration * problem.start_time;
    }
    return problem;
}

TEST(WiderClass, IsRecognisedAndRight) {
    const auto make = [](Random& random) {
        const Criterion criterion = any_criterion(random);
        const std::size_t jobs = 2 + random.below(4);
        return disguised(chain(jobs, criterion, no_condition, random), criterion, random);
    };
    sweep(500, make, expect_recognised);
}

TEST(WiderClass, HoldsAnyMakespanWithoutDeterioration) {
    const auto make = [](Random& random) {
        return make_problem({1 + random.below(5),
                             Goal::makespan,
                             Family::no_deterioration,
                             {Twist::zeros, Twist::minimums, Twist::unit_costs}},
                            random);
    };
    sweep(100, make, expect_recognised);
}

/// Returns on how many of the problems the chain's own order was not optimal throughout.
std::size_t expect_near_misses_exact(Criterion criterion, std::size_t broken) {
    SCOPED_TRACE("condition " + std::to_string(broken) + " fails");
    const auto make = [&](Random& random) {
        return disguised(chain(2 + random.below(3), criterion, broken, random), criterion, random);
    };
    std::size_t order_lost = 0;
    sweep(150, make, [&](Problem problem, Random&) {
        const Curve optimum = oracle::exact_front(problem);
        expect_exact(front(problem, unhurried()), optimum);
        problem.keep_order = true;
        const Curve given = oracle::exact_front(problem);
        const Tolerance tolerance(problem);
        order_lost += std::ranges::any_of(optimum, [&](const oracle::Vertex& vertex) {
            return tolerance.lowest(given, vertex.resource) > vertex.time;
        });
    });
    return order_lost;
}

TEST(WiderClass, NeedsEachConditionForTheMakespan) {
    for (std::size_t broken = 0; broken < 4; ++broken) {
        EXPECT_GT(expect_near_misses_exact(Criterion::makespan, broken), 0U) << broken;
    }
}

TEST(WiderClass, NeedsEachConditionForTotalCompletion) {
    // The other two conditions follow from these four, so they cannot fail alone.
    for (const std::size_t broken : {0U, 1U, 2U, 4U}) {
        EXPECT_GT(expect_near_misses_exact(Criterion::total_completion, broken), 0U) << broken;
    }
}

}  // namespace
}  // namespace ingot::test
