#include "solve/order_plans.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ingot/error.hpp"
#include "numeric/tolerances.hpp"

namespace ingot {
namespace {

// Rounding can put a plan a few last bits beyond its budget or deadline. It is then asked for a
// little more strictly, this often at most.
constexpr int most_nudges = 4;

}  // namespace

Range budgets_near(double budget, double shift, const Units& units) {
    if (!std::isfinite(budget)) return {budget, budget};
    const double move =
        tol::budget_bits * budget + shift * std::max(0.0, budget - units.least_resource);
    return {budget - move, budget + move};
}

OrderPlans::OrderPlans(const Problem& problem, const Instance& instance, Order order)
    : problem_(problem), instance_(instance), order_(std::move(order)), front_(instance, order_) {}

double OrderPlans::time_at(double budget) const {
    const Units& units = instance_.units;
    return units.to_user({0, ingot::time_at(front_.vertices(), units.resource_from(budget))}).time;
}

double OrderPlans::spread(double budget, double shift) const {
    const Units& units = instance_.units;
    const auto [low, high] = budgets_near(budget, shift, units);
    return std::ldexp(ingot::time_at(front_.vertices(), units.resource_from(low)) -
                          ingot::time_at(front_.vertices(), units.resource_from(high)),
                      units.time_exponent);
}

double OrderPlans::rounding(const Plan& plan) const {
    // A job's line from its minimum to its maximum can miss by the last bits of its terms. That is
    // carried forward as the durations are. At the maximum the line is exact.
    Ends ends;
    double& clock = ends.last;
    for (const PlannedJob& planned : plan.jobs) {
        const Job& job = problem_.jobs[planned.index];
        clock += job.deterioration * clock;
        if (planned.resource < job.max_resource && instance_.tasks[planned.index].limit > 0) {
            clock += 2 * tol::zero_duration *
                     (std::abs(job.base_time) + std::abs(job.deterioration * problem_.start_time) +
                      job.compression * job.max_resource);
        }
        ends.sum += weight_of(job, problem_.criterion) * clock;
    }
    const double origin = instance_.units.time_origin;
    return time_of(ends, problem_.criterion) + tol::rerun * std::abs(plan.time - origin) +
           2 * tol::start_bits * std::abs(origin) + spread(plan.resource, 0);
}

Plan OrderPlans::beyond(std::size_t vertex, std::optional<double> amount) const {
    std::vector<double> amounts;
    amounts.reserve(order_.size());
    for (const Job& job : problem_.jobs) amounts.push_back(job.min_resource);
    for (const Index index : std::span(front_.fill()).first(vertex)) {
        amounts[index] = problem_.jobs[index].max_resource;
    }
    Point expected = front_.vertices()[vertex];
    if (amount) {
        const Index index = front_.fill()[vertex];
        const Job& job = problem_.jobs[index];
        amounts[index] = std::clamp(*amount, job.min_resource, job.max_resource);
        expected.time =
            interpolate({job.min_resource, expected.time},
                        {job.max_resource, front_.vertices()[vertex + 1].time}, amounts[index]);
    }

    std::vector<Assignment> assignments;
    assignments.reserve(order_.size());
    for (const Index index : order_) assignments.push_back({index, amounts[index]});
    Plan plan = run_plan(problem_, assignments);
    const double time = instance_.units.to_user(expected).time;
    if (!std::isfinite(plan.time) || !(std::abs(plan.time - time) <= rounding(plan))) {
        throw InternalError(
            fmt::format("a plan should take {}, but takes {} when it is run", time, plan.time));
    }
    return plan;
}

Plan OrderPlans::spending(double resource) const {
    const Polyline& vertices = front_.vertices();
    resource = std::clamp(resource, 0.0, vertices.back().resource);
    const auto after = std::ranges::upper_bound(vertices, resource, {}, &Point::resource);
    const auto vertex = static_cast<std::size_t>(after - vertices.begin()) - 1;
    if (after == vertices.end()) return beyond(vertex, std::nullopt);
    const Job& job = problem_.jobs[front_.fill()[vertex]];
    const double rest = resource - vertices[vertex].resource;
    return beyond(vertex, job.min_resource +
                              std::ldexp(rest, instance_.units.resource_exponent) / job.unit_cost);
}

Plan OrderPlans::within_budget(double budget) const {
    double resource = instance_.units.resource_from(budget);
    Plan plan = spending(resource);
    for (int nudge = 0; nudge < most_nudges && plan.resource > budget && resource > 0; ++nudge) {
        resource -= std::ldexp(plan.resource - budget, nudge - instance_.units.resource_exponent);
        plan = spending(resource);
    }
    return plan;
}

/// Works in the one job's own amount, because a whole budget may be too large to tell them apart.
Plan OrderPlans::within_deadline(double deadline) const {
    const double time = instance_.units.time_from(deadline);
    const Polyline& vertices = front_.vertices();
    const auto met = std::ranges::lower_bound(vertices, time, std::greater{}, &Point::time);
    if (met == vertices.begin()) return beyond(0, std::nullopt);
    const auto vertex = static_cast<std::size_t>(met - vertices.begin()) - 1;
    if (met == vertices.end()) return beyond(vertex, std::nullopt);

    const Job& job = problem_.jobs[front_.fill()[vertex]];
    const double fall = vertices[vertex].time - met->time;
    const double range = job.max_resource - job.min_resource;
    double amount = job.max_resource - range * ((time - met->time) / fall);
    Plan plan = beyond(vertex, amount);
    for (int nudge = 0; nudge < most_nudges && plan.time > deadline; ++nudge) {
        const double late =
            std::ldexp(plan.time - deadline, 2 * nudge - instance_.units.time_exponent);
        amount = std::nextafter(amount + range * (late / fall), HUGE_VAL);
        plan = beyond(vertex, amount);
    }
    return plan;
}

Plan OrderPlans::at_price(double price) const {
    const double scaled = std::min(instance_.units.price_from(price), tol::largest_price);
    return beyond(front_.filled_at(scaled), std::nullopt);
}

}  // namespace ingot
