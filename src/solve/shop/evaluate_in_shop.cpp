#include "solve/shop/evaluate_in_shop.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ingot/error.hpp"
#include "model/schedule.hpp"
#include "solve/shop/search_shop.hpp"
#include "solve/shop/shop_answers.hpp"
#include "solve/shop/shop_units.hpp"
#include "solve/verdicts.hpp"

namespace ingot {
namespace {

/// The best plans in the user's own order, which no search has seen.
class OwnOrder {
public:
    OwnOrder(const Problem& problem, std::span<const Assignment> plan, const Evaluation& own,
             const Options& options) {
        // More resource may mend a deadline, but nothing else.
        if (std::ranges::count(own.broken, "deadline", &BrokenLimit::column) ==
            std::ssize(own.broken))
            front_ = front_of_plan(problem, plan, options);
    }

    [[nodiscard]] std::optional<Plan> answer(Question question) const {
        try {
            return front_ ? std::optional(answer_from_amounts(*front_, question, true))
                          : std::nullopt;
        } catch (const InfeasibleError&) {
            return std::nullopt;
        } catch (const UndecidedError&) {
            return std::nullopt;
        }
    }

private:
    std::optional<Front> front_;
};

/// The better of the search's answer and the own order's. If neither has one, the nearest that
/// exists.
Plan best_of(Question question, const OwnOrder& own, const ShopUnits& units,
             const std::function<Plan(Question)>& best) {
    const bool by_budget = question.kind == Question::Kind::budget;
    std::optional<Plan> rival = own.answer(question);
    Plan found;
    try {
        found = best(question);
    } catch (const NoPlanError&) {
        throw;
    } catch (const InfeasibleError& error) {
        if (rival) throw InternalError(fmt::format("{}, but the given order does", error.what()));
        return best({question.kind, error.nearest()});
    } catch (const UndecidedError&) {
        if (!rival) throw;
        rival->proof = {.method = "fixed-order",
                        .method_reason = "The search found no plan, so the given order is kept."};
        claim_nothing(*rival, units.least);
        return std::move(*rival);
    }
    const double less = question.value - 4 * units.budget_rounding(question.value);
    if (const auto audit = by_budget ? own.answer(Question::budget(less)) : std::nullopt) {
        const double bound = (1 - 2 * optimal_gap) * (found.bound.value() - units.origin);
        if (audit->time + 2 * units.rerun_slack(audit->time) < units.origin + bound) {
            throw InternalError(fmt::format(
                "at a budget of {} no plan should take less than {}, but the given order takes {}",
                question.value, units.origin + bound, audit->time));
        }
    }
    // A rival that wins only by rounding may lose the tie in the other way.
    if (!rival ||
        (by_budget ? rival->time >= found.time - units.rerun_slack(found.time)
                   : rival->resource >= found.resource - units.budget_rounding(found.resource)))
        return found;
    take_proof(*rival, found);
    return std::move(*rival);
}

}  // namespace

Evaluation evaluate_in_shop(const Problem& problem, std::span<const Assignment> plan,
                            const Options& options, const std::function<Plan(Question)>& best) {
    Schedule given = schedule(problem, plan);
    if (!given.violations.empty() && !given.violations.front().is_of_timing()) {
        throw InputError(describe(given.violations.front(), problem, plan));
    }
    Evaluation result{.plan = std::move(given.plan), .broken = broken_limits(problem, plan)};
    const Plan& own = result.plan;
    if (!(own.time <= tol::largest_time)) throw InputError("the plan's time passes 1e300");
    const auto with_broken_limits = [&](const Error& error) {
        std::string message = error.what();
        for (const BrokenLimit& limit : result.broken)
            message += "\nin the given plan, " + limit.message;
        return message;
    };
    const ShopUnits units(problem);
    const OwnOrder own_order(problem, plan, result, options);
    try {
        result.fastest = best_of(Question::budget(own.resource), own_order, units, best);
        result.cheapest = best_of(Question::deadline(own.time), own_order, units, best);
    } catch (const NoPlanError& error) {
        throw NoPlanError(with_broken_limits(error), error.nearest(), error.jobs());
    } catch (const UndecidedError& error) {
        throw UndecidedError(with_broken_limits(error));
    }
    // A plan that is better on one side saves nothing if it is worse on the other.
    const double time_noise = units.rerun_slack(own.time);
    const double resource_noise = optimal_gap * own.resource;
    if (own.time - result.fastest.time > time_noise &&
        result.fastest.resource <= own.resource + resource_noise) {
        result.time_saved = own.time - result.fastest.time;
    }
    if (own.resource - result.cheapest.resource > resource_noise &&
        result.cheapest.time <= own.time + time_noise) {
        result.resource_saved = own.resource - result.cheapest.resource;
    }
    return result;
}

}  // namespace ingot
