#include "solve/shop/search_shop.hpp"

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "methods/job_sets/search.hpp"
#include "numeric/tidy.hpp"
#include "solve/scope.hpp"
#include "solve/shop/no_plan.hpp"
#include "solve/shop/shop_answers.hpp"
#include "solve/shop/shop_front.hpp"

namespace ingot {
namespace {

using job_sets::Found;
using job_sets::Shop;

job_sets::Purpose purpose_of(std::optional<Question> question, std::optional<Range> range,
                             const ShopUnits& units) {
    job_sets::Purpose purpose{question};
    if (range)
        purpose.range = {range->low - units.least,
                         range->high - units.least + units.blur(range->high)};
    if (!question) return purpose;
    double& value = purpose.question->value;
    switch (question->kind) {
        case Question::Kind::budget:
            value =
                std::clamp(value - units.least + tol::same_resource * units.least, 0.0, units.span);
            break;
        case Question::Kind::deadline:
            value = std::clamp(value - units.start + tol::start_bits * std::abs(units.start), -1.0,
                               tol::largest_growth);
            break;
        case Question::Kind::price:
            value = std::min(value, tol::largest_time / std::max(1.0, units.span));
            break;
    }
    return purpose;
}

std::array<AmountPlan, 2> plans_of(const Segment& segment, const Found& found,
                                   const Problem& problem) {
    const job_sets::OrderFrontier& order = *found.orders[segment.tag];
    auto shares = order.shares_at(segment);
    std::array<AmountPlan, 2> plans;
    for (std::size_t side = 0; side < plans.size(); ++side) {
        plans[side] = {order.order(), std::move(shares[side])};
        for (std::size_t j = 0; j < problem.jobs.size(); ++j) {
            const Job& job = problem.jobs[j];
            double& amount = plans[side].amounts[j];
            if (amount == 0 || amount == 1) {
                amount = amount == 0 ? job.min_resource : job.max_resource;
                continue;
            }
            amount = job.max_resource - (1 - amount) * (job.max_resource - job.min_resource);
            // More resource never makes a plan late, so an amount may be rounded further up than
            // down.
            amount = std::max(tidied(amount, tol::same_vertex), tidied(amount, tol::same_time));
            amount = std::clamp(amount, job.min_resource, job.max_resource);
        }
    }
    return plans;
}

[[noreturn]] void refuse_without_plan(const Problem& problem, const Shop& shop, const Found& found,
                                      Limits& limits) {
    if (!found.is_impossible(shop)) {
        throw UndecidedError(
            "the search stopped before it had found a plan that keeps every deadline, or proved "
            "that "
            "there is none; allow more time");
    }
    refuse_impossible(problem, shop, limits);
}

}  // namespace

Front search_shop(const Problem& problem, const Options& options, std::optional<Question> question,
                  Rules rules, Limits& limits) {
    const Shop shop = job_sets::shop_of(problem);
    refuse_overflow(problem, shop);
    const ShopUnits units(problem);
    // A budget below the minimums is refused later, when the least that works is known.
    if (question) check_question(*question, {.least_resource = -HUGE_VAL});
    std::optional<Range> range;
    if (options.range && !question) range = usable_range(*options.range, units.budgets());
    limits.reserve_for_jobs(problem.jobs.size());

    const Found found = problem.keep_order ? search_kept_order(shop, limits)
                                           : search(shop, purpose_of(question, range, units),
                                                    {.goal = options.gap,
                                                     .threads = options.threads,
                                                     .reports_progress = true,
                                                     .rules = rules},
                                                    limits);
    if (found.plans.empty()) refuse_without_plan(problem, shop, found, limits);
    ShopBounds bounds{found.plans,
                      [&](const Segment& segment) { return plans_of(segment, found, problem); },
                      found.bound, shop.horizon};
    if (range &&
        units.to_user(found.plans.back().slow).resource > range->high + units.blur(range->high)) {
        refuse_budget(shop_front(problem, std::move(bounds), std::nullopt, false), range->high);
    }
    Front front = shop_front(problem, std::move(bounds), range, !question);
    if (limits.stopped()) front.proof.stop_reason = limits.reason();
    front.proof.method_reason =
        problem.keep_order
            ? "The order is given, so its best plans are built up one job after another."
            : "The best plans for each set of jobs that can run first give those for every larger "
              "set.";
    return front;
}

}  // namespace ingot
