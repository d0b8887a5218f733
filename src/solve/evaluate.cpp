#include "solve/evaluate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "ingot/error.hpp"
#include "methods/plant/first_routes.hpp"
#include "model/lanes.hpp"
#include "model/schedule.hpp"
#include "model/support.hpp"
#include "numeric/tolerances.hpp"
#include "shop/dispatch.hpp"
#include "solve/answers.hpp"
#include "solve/order_plans.hpp"
#include "solve/shop/evaluate_in_shop.hpp"
#include "solve/verdicts.hpp"

namespace ingot {
namespace {

Order order_of(std::span<const Assignment> plan) {
    Order order;
    order.reserve(plan.size());
    for (const Assignment& assignment : plan) order.push_back(static_cast<Index>(assignment.job));
    return order;
}

/// Tests what a search claims at a budget against the user's order, which it has never seen.
class Audit {
public:
    /// `trusted` is false for the bounds of a front with an `absolute_error`.
    Audit(const OrderPlans& own_order, const Units& units, bool trusted)
        : own_order_(own_order), units_(units), trusted_(trusted) {}

    void check(Plan& best, double budget) const {
        const double less = budgets_near(budget, tol::total_shift, units_).low;
        const Plan rival = own_order_.within_budget(less);
        const double share = 1 - best.proof.gap - optimal_gap;
        const double bound = units_.time_origin + share * (best.time - units_.time_origin);
        if (rival.time + own_order_.rounding(rival) >= bound) return;
        if (trusted_) {
            throw InternalError(
                fmt::format("at a budget of {} no plan should take less than {}, but the given "
                            "order takes {}",
                            budget, bound, rival.time));
        }
        claim_nothing(best, units_.least_resource);
    }

private:
    const OrderPlans& own_order_;
    const Units& units_;
    bool trusted_;
};

/// A search that is cut short can be worse than the user's own order with its resource shared out
/// well. That plan then takes its place, and the search's proof holds for it too.
Evaluation compare(const Problem& problem, const Instance& instance,
                   std::span<const Assignment> assignments, bool trusted,
                   const std::function<Plan(Question)>& best) {
    Schedule given = schedule(problem, assignments);
    if (!given.violations.empty()) {
        throw InputError(describe(given.violations.front(), problem, assignments));
    }
    Evaluation result{.plan = std::move(given.plan)};
    const Plan& own = result.plan;
    if (!(own.time <= tol::largest_time)) throw InputError("the plan's time passes 1e300");
    const OrderPlans same_order(problem, instance, order_of(assignments));
    const Audit audit(same_order, instance.units, trusted);

    result.fastest = best(Question::budget(own.resource));
    audit.check(result.fastest, own.resource);
    if (Plan rival = same_order.within_budget(own.resource); rival.time < result.fastest.time) {
        take_proof(rival, result.fastest);
        result.fastest = std::move(rival);
    }

    Plan rival = same_order.within_deadline(own.time);
    try {
        result.cheapest = best(Question::deadline(own.time));
        audit.check(result.cheapest, result.cheapest.resource);
        take_proof(rival, result.cheapest);
        if (rival.resource < result.cheapest.resource) result.cheapest = std::move(rival);
    } catch (const UndecidedError&) {
        rival.proof = result.fastest.proof;
        claim_nothing(rival, instance.units.least_resource);
        result.cheapest = std::move(rival);
    } catch (const InfeasibleError&) {
        // The plan meets its own time. Past the audit, the bound is above it only by rounding.
        take_proof(rival, result.fastest);
        result.cheapest = std::move(rival);
    }

    const double time_saved = own.time - result.fastest.time;
    const double resource_saved = own.resource - result.cheapest.resource;
    if (time_saved > same_order.rounding(own)) result.time_saved = time_saved;
    if (resource_saved > optimal_gap * own.resource) result.resource_saved = resource_saved;
    return result;
}

}  // namespace

std::vector<Assignment> given_order(const Problem& problem) {
    std::vector<Assignment> plan;
    if (uses_plant(problem)) {
        const shop::plant::Route route = shop::plant::given_route(shop::Plant(*checked(problem)));
        for (std::size_t machine = 0; machine < route.size(); ++machine) {
            for (const shop::plant::Stop& stop : route[machine]) {
                const Job& job = problem.jobs[stop.row];
                plan.push_back(
                    {stop.row, stop.share > 0 ? job.max_resource : job.min_resource, machine});
            }
        }
        return plan;
    }
    plan.reserve(problem.jobs.size());
    for (const Job& job : problem.jobs) plan.push_back({plan.size(), job.min_resource});
    if (problem.machines <= 1) return plan;
    validate(problem);
    const shop::Shop shop = shop::shop_of(problem);
    const Order order = list_order(shop, std::vector<double>(shop.size()), 0, true);
    for (const Lane lane : lanes_of(order, shop.size())) {
        for (const Index j : lane.tasks) plan[j].machine = lane.machine;
    }
    std::ranges::stable_sort(plan, {}, &Assignment::machine);
    return plan;
}

Evaluation evaluate(Valid<Problem> problem, std::span<const Assignment> plan,
                    const Options& options) {
    Options whole = options;
    whole.started = options.started.value_or(std::chrono::steady_clock::now());
    Options first = whole;
    first.time_limit /= 2;
    const auto best = [&](Question question) {
        return solve(problem, question, question.kind == Question::Kind::budget ? first : whole);
    };
    if (unsupported(*problem, instance_model()))
        return evaluate_in_shop(*problem, plan, whole, best);
    return compare(*problem, normalise(*problem), plan, true, best);
}

Evaluation evaluate(Valid<Front> front, std::span<const Assignment> plan) {
    const Answers answers(front);
    const auto best = [&](Question question) { return answers.answer(question); };
    if (has_amounts(*front)) return evaluate_in_shop(front->problem, plan, {}, best);
    return compare(front->problem, answers.instance(), plan, front->absolute_error == 0, best);
}

Evaluation evaluate(const Problem& problem, std::span<const Assignment> plan,
                    const Options& options) {
    return evaluate(checked(problem), plan, options);
}

Evaluation evaluate(const Front& front, std::span<const Assignment> plan) {
    return evaluate(checked(front), plan);
}

}  // namespace ingot
