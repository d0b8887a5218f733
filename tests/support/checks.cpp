#include "support/checks.hpp"

#include <gtest/gtest.h>

#include <sstream>
#include <stdexcept>
#include <string>

#include "oracle/corners.hpp"
#include "oracle/exact.hpp"
#include "support/instances.hpp"

namespace ingot::test {
namespace {

using oracle::time_at;
using oracle::Vertex;

/// Conditions are written as what must hold, so that a NaN fails them.
template <class... Parts>
void require(bool holds, const Parts&... parts) {
    if (holds) return;
    std::ostringstream flaw;
    flaw.precision(std::numeric_limits<double>::max_digits10);
    (flaw << ... << parts);
    throw std::runtime_error(flaw.str());
}

template <class Check>
void report_first_flaw(const Problem& problem, const Proof& proof, const Check& check) {
    try {
        check();
    } catch (const std::exception& flaw) {
        ADD_FAILURE() << flaw.what() << " (" << proof.method << ")" << test::to_csv(problem);
    }
}

/// Two polylines are furthest apart at a vertex of one of them. The midpoints cost little more.
std::vector<Real> telling_budgets(const Curve& first, const Curve& second) {
    std::vector<Real> budgets;
    for (const Curve* curve : {&first, &second}) {
        for (const Vertex& vertex : *curve) budgets.push_back(vertex.resource);
    }
    std::ranges::sort(budgets);
    for (std::size_t i = 1, vertices = budgets.size(); i < vertices; ++i) {
        budgets.push_back((budgets[i - 1] + budgets[i]) / 2);
    }
    return budgets;
}

/// `upper` is not below `lower`, and at most `gap` above it.
void require_between(const Curve& lower, const Curve& upper, Real gap, const Tolerance& tolerance,
                     const char* names) {
    for (const Real budget : telling_budgets(lower, upper)) {
        const Real high = time_at(upper, budget);
        const Real proved = tolerance.idle() + (1 - gap) * (high - tolerance.idle());
        const Real low = time_at(lower, budget);
        require(high >= tolerance.lowest(lower, budget), names, " are in the wrong order: ", low,
                " and ", high, " at budget ", budget);
        require(proved <= tolerance.highest(lower, budget), names, " differ by more than the gap ",
                gap, ": ", low, " and ", high, " at budget ", budget);
    }
}

/// The tolerance already holds the 1e-9 that an optimal answer may be off by.
Real claimed_gap(const Proof& proof) {
    require(proof.gap >= 0 && proof.gap <= 1, "the gap is ", proof.gap);
    require((proof.status == Status::optimal) == (proof.gap <= 1e-9),
            "the status does not match the gap ", proof.gap);
    return proof.status == Status::optimal ? 0 : proof.gap;
}

void require_finished(const Proof& proof) {
    require(proof.status == Status::optimal, "not optimal: the gap is ", proof.gap);
    require(proof.stop_reason == StopReason::finished, "the search did not finish");
    require(!proof.method_reason.empty(), "no reason is given for the method");
}

void require_form(const Problem& problem, const Curve& points) {
    Real least = 0;
    Real useful = 0;
    for (const Job& job : problem.jobs) {
        least += Real{job.unit_cost} * job.min_resource;
        useful += Real{job.unit_cost} * (job.compression > 0 ? job.max_resource : job.min_resource);
    }
    require(std::abs(points.front().resource - least) <= Tolerance::resource(least),
            "the front starts at ", points.front().resource, " and not at ", least);
    require(points.back().resource <= useful + Tolerance::resource(useful), "the front ends at ",
            points.back().resource, " but resource stops helping at ", useful);
    for (std::size_t i = 1; i < points.size(); ++i) {
        require(points[i].resource > points[i - 1].resource && points[i].time < points[i - 1].time,
                "the front is not strictly monotone at budget ", points[i].resource);
    }
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
        const Real chord = time_at({points[i - 1], points[i + 1]}, points[i].resource);
        require(std::abs(points[i].time - chord) > epsilon / 2 * std::abs(chord),
                "the vertex at budget ", points[i].resource, " is in line with its neighbours");
    }
}

/// Checks everything that a plan says of itself, and returns what it really does.
oracle::Run require_real(const Problem& problem, const Plan& plan, const Tolerance& tolerance) {
    require(plan.criterion == problem.criterion && plan.start_time == problem.start_time &&
                plan.jobs.size() == problem.jobs.size(),
            "the plan is for another problem");
    oracle::Run run = oracle::exact_run(problem, plan);
    std::vector<bool> seen(problem.jobs.size());
    double clock = problem.start_time;
    for (std::size_t k = 0; k < plan.jobs.size(); ++k) {
        const PlannedJob& row = plan.jobs[k];
        const Job& job = problem.jobs[row.index];
        require(!seen[row.index] && row.name == job.name, row.name, " is repeated or misnamed");
        seen[row.index] = true;
        require(!problem.keep_order || row.index == k, row.name, " is out of the given order");
        require(row.resource >= job.min_resource && row.resource <= job.max_resource, row.name,
                " is given ", row.resource, ", outside its bounds");
        const Real slack = 1e-9L * (run.ends[k] - problem.start_time) +
                           4 * epsilon * (std::abs(run.ends[k]) + std::abs(problem.start_time));
        require(row.start == clock && row.duration >= 0 &&
                    std::abs(Real{row.start} + row.duration - row.end) <= slack &&
                    std::abs(row.end - run.ends[k]) <= slack,
                row.name, " is said to run from ", row.start, " for ", row.duration, " to ",
                row.end, " but ends at ", run.ends[k]);
        clock = row.end;
    }
    require(std::abs(plan.time - run.time) <= tolerance.time(run.time), "a plan claims the time ",
            plan.time, " but takes ", run.time);
    require(std::abs(plan.resource - run.resource) <= Tolerance::resource(run.resource),
            "a plan claims the resource ", plan.resource, " but uses ", run.resource);
    return run;
}

void require_meets(const oracle::Run& run, Real budget, const Curve& curve, Real gap,
                   const Tolerance& tolerance) {
    require(run.resource <= budget + Tolerance::resource(budget), "the plan for budget ", budget,
            " uses ", run.resource);
    require(tolerance.idle() + (1 - gap) * (run.time - tolerance.idle()) <=
                tolerance.highest(curve, budget),
            "the plan for budget ", budget, " with gap ", gap, " takes ", run.time, " and not ",
            time_at(curve, budget));
}

void require_plans(const Front& front, const Curve& points, const Tolerance& tolerance) {
    std::vector<Real> budgets = telling_budgets(points, {});
    const std::size_t stride = 1 + budgets.size() / 40;
    for (std::size_t i = 0; i < budgets.size(); i += stride) {
        const auto budget = static_cast<double>(budgets[i]);
        const Plan plan = solve(front, Question::budget(budget));
        require_meets(require_real(front.problem, plan, tolerance), budget, points, 0, tolerance);
    }
}

/// Compares with the optimum unless that is empty.
void require_valid(const Front& front, const Curve& optimum) {
    require(!front.points.empty(), "the front has no points");
    const Curve points = curve_of(front.points);
    const Curve bound = curve_of(front.lower_bound);
    const Tolerance tolerance(front.problem);
    const Real gap = claimed_gap(front.proof);
    require(bound.empty() == (front.proof.status == Status::optimal),
            "exactly the bounded fronts have a lower bound");
    if (!optimum.empty()) {
        require_between(optimum, points, gap, tolerance, "the optimum and the front");
    }
    if (!bound.empty()) {
        require(std::ranges::is_sorted(bound, {}, &Vertex::resource), "the bound runs backwards");
        require_between(bound, points, gap, tolerance, "the bound and the front");
    }
    if (!bound.empty() && !optimum.empty()) {
        require_between(bound, optimum, gap, tolerance, "the bound and the optimum");
    }
    require_form(front.problem, points);
    require_plans(front, points, tolerance);
}

void require_cheapest(const oracle::Run& run, Real deadline, const Curve& optimum,
                      const Tolerance& tolerance) {
    require(run.time <= deadline + tolerance.time(deadline), "the plan for deadline ", deadline,
            " takes ", run.time);
    const bool uses_least =
        run.resource - Tolerance::resource(run.resource) <= optimum.front().resource;
    require(uses_least || tolerance.highest(optimum, run.resource) >= deadline,
            "the plan for deadline ", deadline, " uses ", run.resource, ", enough for the time ",
            time_at(optimum, run.resource));
}

void require_best_buy(const oracle::Run& run, Real price, const Curve& optimum,
                      const Tolerance& tolerance) {
    for (const auto& [resource, time] : optimum) {
        const Real slack = tolerance.time(std::max(time, run.time)) +
                           price * tolerance.shift(std::max(resource, run.resource));
        require(run.time - time + price * (run.resource - resource) <= slack, "at price ", price,
                " the plan (", run.resource, ", ", run.time, ") loses to (", resource, ", ", time,
                ")");
    }
}

}  // namespace

Curve curve_of(const std::vector<Point>& points) {
    Curve curve;
    for (const Point& point : points) curve.push_back({point.resource, point.time});
    return curve;
}

void expect_valid(const Front& front) { expect_valid(front, oracle::Curve{}); }

void expect_valid(const Front& front, const Curve& optimum) {
    report_first_flaw(front.problem, front.proof, [&] { require_valid(front, optimum); });
}

void expect_exact(const Front& front, const Curve& optimum) {
    report_first_flaw(front.problem, front.proof, [&] {
        require(!optimum.empty(), "there is no optimum to compare with");
        require_finished(front.proof);
        require_valid(front, optimum);
    });
}

void expect_exact_at_budgets(const Front& front, std::size_t budgets) {
    report_first_flaw(front.problem, front.proof, [&] {
        require_finished(front.proof);
        require_valid(front, {});
        const Curve points = curve_of(front.points);
        const Tolerance tolerance(front.problem);
        const auto compare = [&](Real budget) {
            const Real best = oracle::best_time(front.problem, budget);
            require(best >= tolerance.lowest(points, budget) &&
                        best <= tolerance.highest(points, budget),
                    "at budget ", budget, " the front has ", time_at(points, budget),
                    " and the optimum is ", best);
        };
        compare(points.front().resource);
        compare(std::numeric_limits<double>::max());
        // Spread by vertex, so that most budgets fall where the front changes most.
        for (std::size_t i = 0; i < budgets; ++i) {
            const std::size_t left = (2 * i + 1) * (points.size() - 1) / (2 * budgets);
            const std::size_t right = std::min(left + 1, points.size() - 1);
            compare(0.6L * points[left].resource + 0.4L * points[right].resource);
        }
    });
}

void expect_best(const Problem& problem, Question question, const Plan& plan,
                 const Curve& optimum) {
    report_first_flaw(problem, plan.proof, [&] {
        require_finished(plan.proof);
        const Tolerance tolerance(problem);
        const oracle::Run run = require_real(problem, plan, tolerance);
        switch (question.kind) {
            case Question::Kind::budget:
                return require_meets(run, question.value, optimum, claimed_gap(plan.proof),
                                     tolerance);
            case Question::Kind::deadline:
                return require_cheapest(run, question.value, optimum, tolerance);
            case Question::Kind::price:
                return require_best_buy(run, question.value, optimum, tolerance);
        }
    });
}

void expect_within_gap(const Problem& problem, double budget, const Plan& plan,
                       const Curve& optimum) {
    report_first_flaw(problem, plan.proof, [&] {
        const Tolerance tolerance(problem);
        require_meets(require_real(problem, plan, tolerance), budget, optimum,
                      claimed_gap(plan.proof), tolerance);
    });
}

}  // namespace ingot::test
