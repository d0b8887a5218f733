#include "solve/order_plans.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "ingot/error.hpp"

namespace ingot {
namespace {

constexpr double epsilon = std::numeric_limits<double>::epsilon();

// Rounding can put a plan a few last bits beyond its budget or deadline. It is then asked for a
// little more strictly, this often at most.
constexpr int most_nudges = 4;

}  // namespace

OrderPlans::OrderPlans(const Problem& problem, const Instance& instance, Order order)
    : problem_(problem), instance_(instance), order_(std::move(order)), front_(instance, order_) {
    // The last bits of each duration's terms, carried forward as the durations are.
    double clock = 0;
    double ends = 0;
    for (const Index index : order_) {
        const Job& job = problem.jobs[index];
        const double terms = std::abs(job.base_time) +
                             std::abs(job.deterioration * problem.start_time) +
                             job.compression * job.max_resource;
        // A job that takes no time before any other does has no rounding to pass on.
        if (clock > 0 || instance.tasks[index].base > 0) {
            clock += 8 * epsilon * terms + job.deterioration * clock;
        }
        ends += clock;
    }
    input_rounding_ = (problem.criterion == Criterion::makespan ? clock : ends) +
                      8 * epsilon * std::abs(instance.units.idle_time);
}

double OrderPlans::rounding(double time) const {
    return 1e-10 * std::abs(time - instance_.units.idle_time) + input_rounding_;
}

Plan OrderPlans::spending(double resource) const {
    const Polyline& vertices = front_.vertices();
    resource = std::clamp(resource, 0.0, vertices.back().resource);
    const auto after = std::ranges::upper_bound(vertices, resource, {}, &Point::resource);
    const auto filled = static_cast<std::size_t>(after - vertices.begin()) - 1;

    std::vector<double> amounts;
    amounts.reserve(order_.size());
    for (const Job& job : problem_.jobs) amounts.push_back(job.min_resource);
    for (const Index index : std::span(front_.fill()).first(filled)) {
        amounts[index] = problem_.jobs[index].max_resource;
    }
    Point expected = vertices[filled];
    if (after != vertices.end()) {
        const Index index = front_.fill()[filled];
        const Job& job = problem_.jobs[index];
        const double rest = std::min(resource - expected.resource, instance_.tasks[index].limit);
        const double extra = std::ldexp(rest, instance_.units.resource_exponent) / job.unit_cost;
        amounts[index] = std::min(job.max_resource, job.min_resource + extra);
        const double limit = instance_.tasks[index].limit;
        expected.time = interpolate({0, expected.time}, {limit, after->time}, rest);
    }

    std::vector<Assignment> assignments;
    assignments.reserve(order_.size());
    for (const Index index : order_) assignments.push_back({index, amounts[index]});
    Plan plan = run_plan(problem_, assignments);
    const double time = instance_.units.to_user(expected).time;
    if (!(std::abs(plan.time - time) <= rounding(time))) {
        throw InternalError(
            fmt::format("a plan should take {}, but takes {} when it is run", time, plan.time));
    }
    return plan;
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

Plan OrderPlans::within_deadline(double deadline) const {
    double time = instance_.units.time_from(deadline);
    const Polyline& vertices = front_.vertices();
    Plan plan = spending(resource_at(vertices, time));
    for (int nudge = 0; nudge < most_nudges && plan.time > deadline; ++nudge) {
        if (time < vertices.back().time) break;
        time -= std::ldexp(plan.time - deadline, 2 * nudge - instance_.units.time_exponent);
        plan = spending(resource_at(vertices, time));
    }
    return plan;
}

Plan OrderPlans::at_price(double price) const {
    const double scaled = std::min(instance_.units.price_from(price), largest_time);
    return spending(cheapest_vertex(front_.vertices(), scaled).resource);
}

}  // namespace ingot
