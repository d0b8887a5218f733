#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "support/checks.hpp"
#include "support/sweep.hpp"

namespace ingot::test {
namespace {

/// Equations (4) to (13) of the paper, term by term, in its letters and with indices from 1. Its
/// `a'` is `g` here. Misprints are corrected where a comment says so.
class Paper {
public:
    explicit Paper(const Problem& problem) : problem_(problem), n(problem.jobs.size()) {}

    /// (6) and (10).
    [[nodiscard]] Real R(std::size_t k) const {
        return sum(1, k, [&](std::size_t i) { return u(i); });
    }

    /// The time with the first k jobs filled.
    [[nodiscard]] Real corner(std::size_t k) const {
        if (!makespan()) return equation_11(k);
        return k == 0 ? equation_4() : k == 1 ? equation_5() : equation_7(k);
    }

    /// The k for which (9) and (13) take the k-th function.
    [[nodiscard]] std::size_t piece(Real x) const {
        std::size_t k = 1;
        while (k < n && x > R(k)) ++k;
        return k;
    }

    /// (9) and (13).
    [[nodiscard]] Real P(Real x) const {
        return makespan() ? equation_8(piece(x), x) : equation_12(piece(x), x);
    }

private:
    static Real sum(std::size_t from, std::size_t to,
                    const std::function<Real(std::size_t)>& term) {
        Real total = 0;
        for (std::size_t i = from; i <= to; ++i) total += term(i);
        return total;
    }

    /// The product of 1 + b.
    Real product(std::size_t from, std::size_t to) const {
        Real total = 1;
        for (std::size_t j = from; j <= to; ++j) total *= 1.0L + job(j).deterioration;
        return total;
    }

    /// The bracket that recurs in (11) and (12).
    Real bracket(std::size_t i) const {
        return 1 + sum(i + 1, n, [&](std::size_t j) { return product(i + 1, j); });
    }

    Real equation_4() const {
        return sum(1, n, [&](std::size_t i) { return a(i) * product(i + 1, n); }) +
               problem_.start_time * product(1, n);
    }

    Real equation_5() const { return equation_4() - product(2, n) * g(1) * u(1); }

    Real equation_7(std::size_t k) const {
        return equation_4() -
               sum(1, k, [&](std::size_t i) { return product(i + 1, n) * g(i) * u(i); });
    }

    /// The inner product runs to n, which makes the first three terms (7) for k - 1.
    Real equation_8(std::size_t k, Real x) const {
        return equation_7(k - 1) + g(k) * product(k + 1, n) * (R(k - 1) - x);
    }

    /// The start time's sum runs from 1.
    Real equation_11(std::size_t k) const {
        return sum(1, n, [&](std::size_t i) { return a(i) * bracket(i); }) +
               problem_.start_time * sum(1, n, [&](std::size_t i) { return product(1, i); }) -
               sum(1, k, [&](std::size_t i) { return g(i) * u(i) * bracket(i); });
    }

    /// The third sum runs to k - 1, and x is inside the last bracket, as in (8).
    Real equation_12(std::size_t k, Real x) const {
        return equation_11(k - 1) + g(k) * bracket(k) * (R(k - 1) - x);
    }

    bool makespan() const { return problem_.criterion == Criterion::makespan; }
    const Job& job(std::size_t i) const { return problem_.jobs[i - 1]; }
    Real a(std::size_t i) const { return job(i).base_time; }
    Real g(std::size_t i) const { return job(i).compression; }
    Real u(std::size_t i) const { return job(i).max_resource; }

    const Problem& problem_;
    std::size_t n;
};

/// Positive rates and compressions, no minimums and no costs, as the paper assumes.
Problem in_any_order(Random& random) {
    const Goal goal = any_goal(random);
    const Family family = random.pick({Family::random, Family::steep, Family::integers});
    Problem problem = make_problem({1 + random.below(12), goal, family}, random);
    problem.start_time = random.pick({0.0, 1.0, 37.5});
    problem.keep_order = true;
    return problem;
}

/// The paper fills jobs from the first on. That is best when compression does not rise.
Problem in_filling_order(Random& random) {
    Problem problem = in_any_order(random);
    std::ranges::stable_sort(problem.jobs, std::greater{}, &Job::compression);
    return problem;
}

TEST(PaperEquations, GiveTheVertices) {
    sweep(300, in_filling_order, [](const Problem& problem, Random&) {
        const Paper paper(problem);
        Curve corners;
        for (std::size_t k = 0; k <= problem.jobs.size(); ++k) {
            corners.push_back({paper.R(k), paper.corner(k)});
        }
        const Front answer = front(problem);
        EXPECT_EQ(answer.points.size(), corners.size());
        expect_exact(answer, corners);
    });
}

TEST(PaperEquations, GiveThePiecesTheirInverseAndTheAllocation) {
    sweep(300, in_filling_order, [](const Problem& problem, Random& random) {
        const Paper paper(problem);
        const auto most = static_cast<double>(paper.R(problem.jobs.size()));
        const double x = random.uniform(0, most);
        const auto time = static_cast<double>(paper.P(x));
        EXPECT_NEAR(front(problem).time_at(x), time, 1e-12 * time);
        EXPECT_NEAR(solve(problem, Question::deadline(time)).resource, x, 1e-9 * most);

        // (1) to (3), with the two branches of (3) swapped.
        const Plan plan = solve(problem, Question::budget(x));
        const std::size_t k = paper.piece(x);
        for (std::size_t i = 1; i <= problem.jobs.size(); ++i) {
            const double partial = i == k ? static_cast<double>(x - paper.R(k - 1)) : 0;
            EXPECT_NEAR(plan.jobs.at(i - 1).resource,
                        i < k ? problem.jobs[i - 1].max_resource : partial, 1e-12 * most);
        }
    });
}

TEST(PaperEquations, AreBeatenOnlyBetweenTheEndsInOtherOrders) {
    std::size_t beaten = 0;
    sweep(300, in_any_order, [&](const Problem& problem, Random& random) {
        const Paper paper(problem);
        const Curve points = curve_of(front(problem).points);
        const Tolerance tolerance(problem);
        for (const auto& [resource, time] : {points.front(), points.back()}) {
            EXPECT_LE(std::abs(time - paper.P(resource)), tolerance.time(time));
        }
        const Real x = random.uniform(0, 1) * points.back().resource;
        EXPECT_GE(paper.P(x), tolerance.lowest(points, x));
        beaten += paper.P(x) > tolerance.highest(points, x);
    });
    EXPECT_GE(beaten, scaled(100));
}

}  // namespace
}  // namespace ingot::test
