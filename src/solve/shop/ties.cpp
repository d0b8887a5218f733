#include "solve/shop/ties.hpp"

#include "ingot/error.hpp"
#include "model/schedule.hpp"
#include "solve/search_front.hpp"
#include "solve/shop/shop_answers.hpp"
#include "solve/shop/shop_units.hpp"

namespace ingot {

namespace {

// The second search can be far harder than the first: the fastest plan of 100 jobs may be proved at
// once, and its least resource never. So it gets a few seconds' work, and a multiple of the
// first's.
constexpr double least_work = 250;
constexpr double work_per_first_work = 4;

}  // namespace

Plan best_of_ties(Valid<Problem> problem, Question question, Plan plan, Options options,
                  Limits& limits) {
    const bool by_deadline = question.kind == Question::Kind::deadline;
    const bool is_settled =
        by_deadline ? plan.bound == plan.time : plan.resource_bound == plan.resource;
    // A price above 0 weighs both, so it leaves no ties.
    const bool weighs_both = question.kind == Question::Kind::price && question.value > 0;
    if (plan.proof.status != Status::optimal || is_settled || weighs_both ||
        plan.proof.stop_reason != StopReason::finished)
        return plan;

    const Question second =
        by_deadline ? Question::budget(plan.resource) : Question::deadline(plan.time);
    options.start_from = {assignments_of(plan)};
    limits.allow_more_work(least_work + work_per_first_work * limits.work());
    const Front front = search_front(problem, options, second, limits);
    plan.proof.stop_reason = front.proof.stop_reason;
    plan.proof.limits = front.proof.limits;
    Plan other;
    try {
        other = answer_from_amounts(front, second, true);
    } catch (const UndecidedError&) {
        return plan;
    } catch (const InfeasibleError&) {
        // The first plan meets the second question, so only rounding can have ruled it out.
        return plan;
    }
    plan.proof.stop_reason = other.proof.stop_reason;

    const ShopUnits units(*problem);
    const bool is_better = by_deadline ? other.time < plan.time - units.rerun_slack(plan.time)
                                       : other.resource < plan.resource - optimal_gap * units.span;
    if (is_better) {
        other.proof = plan.proof;
        plan = other;
    }
    const bool is_proved =
        by_deadline ? other.bound == other.time : other.resource_bound == other.resource;
    plan.bound = !by_deadline || is_proved ? plan.time : other.bound;
    plan.resource_bound = by_deadline || is_proved ? plan.resource : other.resource_bound;
    return plan;
}

}  // namespace ingot
