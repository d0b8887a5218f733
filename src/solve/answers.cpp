#include "solve/answers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ingot/error.hpp"
#include "solve/merge.hpp"
#include "solve/order_plans.hpp"
#include "solve/plan_book.hpp"
#include "solve/scope.hpp"
#include "solve/search_front.hpp"
#include "solve/shop/shop_answers.hpp"
#include "solve/shop/ties.hpp"
#include "solve/verdicts.hpp"

namespace ingot {
namespace {

/// Answers one question from a front, and holds the plan to what the front promises.
class Answerer {
public:
    Answerer(const Problem& problem, const Front& front, const Instance& instance,
             bool just_searched)
        : problem_(problem),
          front_(front),
          just_searched_(just_searched),
          instance_(instance),
          origin_(instance_.units.time_origin),
          lower_(lower_line(front)),
          start_bits_(tol::start_bits * std::abs(origin_)) {}

    [[nodiscard]] Plan answer(Question question) const {
        check_question(question, instance_.units.least_resource);
        Plan plan = plan_for(question);
        add_bounds(plan, front_, question, budgets_of(instance_));
        return plan;
    }

private:
    [[nodiscard]] Plan plan_for(Question question) const {
        switch (question.kind) {
            case Question::Kind::budget:
                return within_budget(question.value);
            case Question::Kind::deadline:
                return within_deadline(question.value);
            case Question::Kind::price:
                break;
        }
        return at_price(question.value);
    }

    /// The order that the front's plans give for a budget. On a cliff, the last bits of the budget
    /// decide between orders whose times differ widely. So if `miss` is above 0 for that order, the
    /// orders on both sides are tried too, and the one that misses least is taken.
    template <class Miss>
    [[nodiscard]] OrderPlans plans_at(double budget, const Miss& miss) const {
        const auto order_for = [&](double resource) {
            return std::optional<OrderPlans>(std::in_place, problem_, instance_,
                                             order_at(front_.plans, instance_, resource));
        };
        budget = std::min(budget, front_.points.back().resource);
        std::optional<OrderPlans> best = order_for(budget);
        double least = miss(*best);
        const auto [low, high] = budgets_near(budget, tol::gap_shift, instance_.units);
        for (const double resource : {low, high}) {
            if (least <= 0) break;
            std::optional<OrderPlans> other = order_for(resource);
            if (const double missed = miss(*other); missed < least) {
                least = missed;
                best.emplace(std::move(*other));
            }
        }
        return std::move(*best);
    }

    /// By how much a time is above another, beyond rounding.
    [[nodiscard]] double excess(double time, double promised) const {
        return time - promised - tol::typed_time * (promised - origin_) - start_bits_;
    }

    [[nodiscard]] Plan within_budget(double budget) const {
        const OrderPlans plans = plans_at(budget, [&](const OrderPlans& each) {
            const double low = budgets_near(budget, 0, instance_.units).low;
            const double promised = time_at(front_.points, budget);
            // Only on a cliff does the order's line leave a doubt, which running the plan settles.
            const bool sure = excess(each.time_at(low), promised) <= 0;
            return sure ? 0 : excess(each.within_budget(budget).time, promised);
        });
        Plan plan = plans.within_budget(budget);
        check(plans, plan, budget);
        return proved_at(budget, plans, std::move(plan));
    }

    [[nodiscard]] Plan within_deadline(double deadline) const {
        const double fastest = front_.points.back().time;
        if (excess(fastest, deadline) > 0) refuse_deadline(front_, deadline, origin_);
        const double resource = resource_at(front_.points, deadline);
        const double enough = budgets_near(resource, tol::total_shift, instance_.units).high;
        const OrderPlans plans = plans_at(resource, [&](const OrderPlans& each) {
            return excess(each.time_at(enough), deadline);
        });
        Plan plan = plans.within_deadline(deadline);
        check(plans, plans.within_budget(resource), resource);
        const double used = plan.resource;
        return proved_at(used, plans, std::move(plan));
    }

    [[nodiscard]] Plan at_price(double price) const {
        const Point vertex = cheapest_vertex(front_.points, price);
        const double enough = budgets_near(vertex.resource, tol::total_shift, instance_.units).high;
        const OrderPlans plans = plans_at(vertex.resource, [&](const OrderPlans& each) {
            return excess(each.time_at(enough), vertex.time);
        });
        check(plans, plans.within_budget(vertex.resource), vertex.resource);
        Plan plan = plans.at_price(price);
        const auto value = [&](Point point) {
            return point.time + price * (point.resource - instance_.units.least_resource);
        };
        const double found = value({plan.resource, plan.time});
        const double least =
            value(cheapest_vertex(lower_, price)) + price * tol::budget_bits * plan.resource;
        return proved(std::move(plan), found, least);
    }

    /// The best plan of an order at a budget must lie between the front's two lines.
    void check(const OrderPlans& plans, const Plan& plan, double budget) const {
        const auto [low, high] = budgets_near(budget, tol::total_shift, instance_.units);
        const double most = time_at(front_.points, low);
        const double least = time_at(lower_, high);
        const double slack =
            plans.rounding(plan) + plans.spread(budget, tol::total_shift) + front_.absolute_error;
        if (plan.time <= most + slack &&
            plan.time >= least - slack - optimal_gap * (least - origin_)) {
            return;
        }
        refuse_own_plan(
            fmt::format(
                "at a budget of {} the front states a time from {} to {}, but its plan takes {}",
                budget, least, most, plan.time),
            just_searched_);
    }

    /// A difference that the rounding of the budget explains counts as none.
    [[nodiscard]] Plan proved_at(double budget, const OrderPlans& plans, Plan&& plan) const {
        const double low = budgets_near(budget, tol::gap_shift, instance_.units).low;
        const double found = plan.time - plans.spread(budget, 0);
        return proved(std::move(plan), found, time_at(lower_, low));
    }

    [[nodiscard]] Plan proved(Plan&& plan, double found, double least) const {
        const double gap = gap_between(found - origin_, least + start_bits_ - origin_);
        plan.proof = proof_of_answer(front_, gap, just_searched_);
        return std::move(plan);
    }

    const Problem& problem_;
    const Front& front_;
    bool just_searched_;
    const Instance& instance_;
    double origin_;
    PolylineView lower_;
    double start_bits_;
};

}  // namespace

Valid<Front> checked(const Front& front) {
    validate(front.problem);
    if (front.points.empty()) throw InputError("the front has no points");
    return Valid(front);
}

Answers::Answers(Valid<Front> front) : given_(front) {
    if (!has_amounts(*front)) instance_ = normalise(front->problem);
    const Fronts alone(&*front, 1);
    if (front->range) merged_ = merge(Valid(alone));
}

Plan Answers::answer(Question question) const {
    if (has_amounts(front())) return answer_from_amounts(front(), question, false);
    try {
        return Answerer(given_->problem, front(), instance_, false).answer(question);
    } catch (const InternalError& error) {
        // The search refuses jobs whose times overflow, but an edit can put them into a front.
        throw InputError(
            fmt::format("{}; the front has been changed since it was made", error.what()));
    }
}

Plan solve(Valid<Problem> problem, Question question, const Options& options) {
    Limits limits(options);
    const Front front = search_front(problem, options, question, limits);
    if (has_amounts(front)) {
        return best_of_ties(problem, question, answer_from_amounts(front, question, true), options,
                            limits);
    }
    return Answerer(*problem, front, normalise(*problem), true).answer(question);
}

Plan solve(const Problem& problem, Question question, const Options& options) {
    return solve(checked(problem), question, options);
}

Plan solve(const Front& front, Question question) {
    return Answers(checked(front)).answer(question);
}

}  // namespace ingot
