#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "ingot/error.hpp"
#include "ingot/solve.hpp"
#include "solve/order_plans.hpp"
#include "solve/plan_book.hpp"
#include "solve/scope.hpp"
#include "solve/search_front.hpp"

namespace ingot {
namespace {

/// Answers one question from a front, and holds the plan to what the front promises.
class Answerer {
public:
    Answerer(const Front& front, double noise, bool just_searched)
        : front_(front),
          just_searched_(just_searched),
          instance_(normalise(front.problem)),
          idle_(instance_.units.idle_time),
          lower_(front.lower_bound.empty() ? front.points : front.lower_bound),
          noise_(noise + 1e-15 * std::abs(idle_)) {}

    [[nodiscard]] Plan answer(Question question) const {
        check_question(question, instance_.units);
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

private:
    [[nodiscard]] OrderPlans plans_at(double resource) const {
        const double on_front = std::min(resource, front_.points.back().resource);
        return {front_.problem, instance_, order_at(front_.plans, instance_, on_front)};
    }

    [[nodiscard]] Plan within_budget(double budget) const {
        const OrderPlans plans = plans_at(budget);
        Plan plan = plans.within_budget(budget);
        check(plans, plan, budget);
        return proved(std::move(plan), plan.time, time_at(lower_, budget));
    }

    [[nodiscard]] Plan within_deadline(double deadline) const {
        const double fastest = front_.points.back().time;
        const double rounding = 1e-12 * (fastest - idle_) + 1e-15 * std::abs(idle_);
        if (deadline < fastest - rounding - noise_ / 100) refuse_deadline(deadline);
        const double resource = resource_at(front_.points, deadline);
        const OrderPlans plans = plans_at(resource);
        Plan plan = plans.within_deadline(deadline);
        check(plans, plans.within_budget(resource), resource);
        const double least = time_at(lower_, plan.resource);
        return proved(std::move(plan), plan.time, least);
    }

    [[nodiscard]] Plan at_price(double price) const {
        const Point vertex = cheapest_vertex(front_.points, price);
        const OrderPlans plans = plans_at(vertex.resource);
        check(plans, plans.within_budget(vertex.resource), vertex.resource);
        Plan plan = plans.at_price(price);
        const auto value = [&](Point point) {
            return point.time + price * (point.resource - instance_.units.least_resource);
        };
        const double found = value({plan.resource, plan.time});
        return proved(std::move(plan), found, value(cheapest_vertex(lower_, price)));
    }

    [[noreturn]] void refuse_deadline(double deadline) const {
        const double fastest = front_.points.back().time;
        const double least = lower_.back().time;
        if (deadline >= least) {
            throw UndecidedError(fmt::format(
                "the search stopped before it decided a deadline of {}: the fastest plan found "
                "takes {}, and none takes less than {}; allow more time or a smaller gap",
                deadline, fastest, least));
        }
        const bool proved = fastest - least <= optimal_gap * (fastest - idle_) + noise_;
        throw InfeasibleError(
            fmt::format("no plan meets a deadline of {}; the fastest plan{} takes "
                        "{:.15g}",
                        deadline, proved ? "" : " found", fastest),
            fastest);
    }

    /// The best plan of an order at a budget must lie between the front's two lines.
    void check(const OrderPlans& plans, const Plan& plan, double budget) const {
        const double step = 16 * std::numeric_limits<double>::epsilon();
        const double most = time_at(front_.points, budget * (1 - step));
        const double least = time_at(lower_, budget * (1 + step));
        const double slack = plans.rounding(plan.time) + noise_;
        if (plan.time <= most + slack &&
            plan.time >= least - slack - optimal_gap * (least - idle_)) {
            return;
        }
        const std::string message = fmt::format(
            "at a budget of {} the front states a time from {} to {}, but its plan "
            "takes {}",
            budget, least, most, plan.time);
        if (just_searched_) throw InternalError(message);
        throw InputError(message + "; the front has been changed since it was made");
    }

    [[nodiscard]] Plan proved(Plan&& plan, double found, double least) const {
        Proof& proof = plan.proof = front_.proof;
        if (!front_.lower_bound.empty()) {
            const double gap = found - least > noise_ ? (found - least) / (found - idle_) : 0;
            proof.gap = std::clamp(gap, 0.0, 1.0);
            proof.status = proof.gap <= optimal_gap ? Status::optimal : Status::bounded;
        }
        if (just_searched_ && proof.stop_reason == StopReason::gap &&
            proof.status == Status::optimal) {
            proof.stop_reason = StopReason::finished;
        }
        return std::move(plan);
    }

    const Front& front_;
    bool just_searched_;
    Instance instance_;
    double idle_;
    PolylineView lower_;
    double noise_;
};

}  // namespace

Plan solve(const Problem& problem, Question question, const Options& options) {
    const auto [front, noise] = search_front(problem, options, question);
    return Answerer(front, noise, true).answer(question);
}

Plan solve(const Front& front, Question question) {
    if (front.range) return solve(merge({&front, 1}), question);
    validate(front.problem);
    if (front.points.empty()) throw InputError("the front has no points");
    const double noise = 1e-12 * (front.points.front().time - idle_time(front.problem));
    try {
        return Answerer(front, noise, false).answer(question);
    } catch (const InternalError& error) {
        // The search refuses jobs whose times overflow, but an edit can put them into a front.
        throw InputError(
            fmt::format("{}; the front has been changed since it was made", error.what()));
    }
}

}  // namespace ingot
