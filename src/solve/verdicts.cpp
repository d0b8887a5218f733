#include "solve/verdicts.hpp"

#include <fmt/format.h>

#include <cmath>

#include "ingot/error.hpp"
#include "model/criteria.hpp"
#include "numeric/tolerances.hpp"

namespace ingot {

Proof proof_of_answer(const Front& front, double gap, bool just_searched) {
    Proof proof = front.proof;
    if (!front.lower_bound.empty() || gap > optimal_gap) {
        proof.gap = gap > tol::zero_gap ? gap : 0;
        proof.status = proof.gap <= optimal_gap ? Status::optimal : Status::bounded;
    }
    if (just_searched && proof.stop_reason == StopReason::gap && proof.status == Status::optimal) {
        proof.stop_reason = StopReason::finished;
    }
    return proof;
}

void add_bounds(Plan& plan, const Front& front, Question question, Range budgets) {
    const auto asks = [&](Question::Kind kind) { return question.kind == kind; };
    const bool optimal = plan.proof.status == Status::optimal;
    const PolylineView lower = lower_line(front);
    const double origin = time_origin(plan);
    const double span = budgets.high - budgets.low;
    const double same_resource = tol::same_resource * plan.resource + optimal_gap * span;
    const double same_time =
        optimal_gap * (plan.time - origin) + tol::start_bits * std::abs(origin);

    const double budget = asks(Question::Kind::budget) ? question.value : plan.resource;
    const double least_time = time_at(lower, budget + tol::total_shift * span);
    // A plan that is best in one way is best in the other too, if the whole front is proved or has
    // no jumps and flat parts.
    const bool best_both_ways = optimal && (front.lower_bound.empty() || !has_amounts(front));
    const bool is_fastest = best_both_ways || (optimal && !asks(Question::Kind::deadline));
    plan.bound = is_fastest || least_time >= plan.time - same_time ? plan.time : least_time;

    const double limit = asks(Question::Kind::deadline) ? question.value : plan.time;
    const double least_resource =
        lower.front().time <= limit ? budgets.low : resource_at(lower, limit);
    const bool is_cheapest = best_both_ways || (optimal && asks(Question::Kind::deadline));
    plan.resource_bound = is_cheapest || least_resource >= plan.resource - same_resource
                              ? plan.resource
                              : least_resource;
}

void take_proof(Plan& plan, const Plan& other) {
    plan.proof = other.proof;
    plan.bound = std::min(plan.time, other.bound.value());
    plan.resource_bound = std::min(plan.resource, other.resource_bound.value());
}

void claim_nothing(Plan& plan, double least_resource) {
    plan.proof.status = Status::bounded;
    plan.proof.gap = 1;
    plan.bound = std::min(plan.time, time_origin(plan));
    plan.resource_bound = std::min(plan.resource, least_resource);
}

void refuse_deadline(const Front& front, double deadline, double origin) {
    const double fastest = front.points.back().time;
    const double least = lower_line(front).back().time;
    if (deadline >= least) {
        throw UndecidedError(fmt::format(
            "the search stopped before it decided a deadline of {}: the fastest plan found "
            "takes {}, and none takes less than {}; allow more time or a smaller gap",
            deadline, fastest, least));
    }
    const bool proved =
        fastest - least <= optimal_gap * (fastest - origin) + tol::start_bits * std::abs(origin);
    throw InfeasibleError(
        fmt::format("no plan meets a deadline of {}; the fastest plan{} takes {:.15g}", deadline,
                    proved ? "" : " found", fastest),
        fastest);
}

void refuse_own_plan(const std::string& message, bool just_searched) {
    if (just_searched) throw InternalError(message);
    throw InputError(message + "; the front has been changed since it was made");
}

}  // namespace ingot
