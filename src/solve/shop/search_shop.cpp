#include "solve/shop/search_shop.hpp"

#include "ingot/error.hpp"
#include "methods/job_sets/search.hpp"
#include "methods/priced_sets/search.hpp"
#include "model/criteria.hpp"
#include "model/lanes.hpp"
#include "numeric/tidy.hpp"
#include "solve/scope.hpp"
#include "solve/shop/no_plan.hpp"
#include "solve/shop/shop_answers.hpp"
#include "solve/shop/shop_front.hpp"

namespace ingot {
namespace {

using job_sets::Effort;
using job_sets::Purpose;
using job_sets::Shop;

Purpose purpose_of(std::optional<Question> question, std::optional<Range> range,
                   const ShopUnits& units) {
    Purpose purpose{question};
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
            value = std::clamp(value - units.origin + tol::start_bits * std::abs(units.origin),
                               -1.0, tol::largest_growth);
            break;
        case Question::Kind::price:
            value = std::min(value, tol::largest_time / std::max(1.0, units.span));
            break;
    }
    return purpose;
}

/// The machines are alike, so the lanes go by their first jobs in the table, which keeps them in
/// place from plan to plan.
Order book_order(const Order& order, const Problem& problem) {
    if (problem.machines == 1) return order;
    const auto jobs = static_cast<Index>(problem.jobs.size());
    auto lanes = lanes_of(order, jobs);
    std::ranges::sort(lanes, {}, [&](std::span<const Index> lane) {
        return lane.empty() ? jobs : std::ranges::min(lane);
    });
    lanes.resize(lanes_in(problem));
    Order result;
    for (const auto lane : lanes) {
        result.insert(result.end(), lane.begin(), lane.end());
        result.push_back(jobs);
    }
    result.pop_back();
    return result;
}

AmountPlan plan_of(const Order& order, std::vector<double> shares, const Problem& problem) {
    AmountPlan plan{book_order(order, problem), std::move(shares)};
    for (std::size_t j = 0; j < problem.jobs.size(); ++j) {
        const Job& job = problem.jobs[j];
        double& amount = plan.amounts[j];
        if (amount == 0 || amount == 1) {
            amount = amount == 0 ? job.min_resource : job.max_resource;
            continue;
        }
        amount = job.max_resource - (1 - amount) * (job.max_resource - job.min_resource);
        // More resource never makes a plan late, so an amount may be rounded further up than down.
        amount = std::max(tidied(amount, tol::same_vertex), tidied(amount, tol::same_time));
        amount = std::clamp(amount, job.min_resource, job.max_resource);
    }
    return plan;
}

ShopBounds search_makespan(const Problem& problem, const Shop& shop, const Order& kept,
                           const Purpose& purpose, const Effort& effort, Limits& limits) {
    job_sets::Found found = kept.empty() ? job_sets::search(shop, purpose, effort, limits)
                                         : search_kept_order(shop, kept, limits);
    const auto plans_of = [&problem, orders = std::move(found.orders)](const Segment& segment) {
        const job_sets::OrderFrontier& order = *orders[segment.tag];
        auto [slow, fast] = order.shares_at(segment);
        const bool is_one_plan = slow == fast;
        const AmountPlan first = plan_of(order.order(), std::move(slow), problem);
        return std::array{first,
                          is_one_plan ? first : plan_of(order.order(), std::move(fast), problem)};
    };
    return {std::move(found.plans), plans_of, std::move(found.bound), shop.horizon};
}

ShopBounds search_sum(const Problem& problem, const Shop& shop, const Order& kept,
                      const Purpose& purpose, const Effort& effort, Limits& limits) {
    priced_sets::Found found = priced_sets::search(
        shop, {kept, counts_due_times(problem.criterion)}, purpose, effort, limits);
    if (!found.overflowing.empty()) refuse_costs(problem, shop, found.overflowing);
    ShopBounds bounds{.plans = found.known.plans(),
                      .bound = std::move(found.bound),
                      .horizon = priced_sets::extent_of_costs(shop).horizon};
    bounds.plans_of = [&problem, known = std::move(found.known)](const Segment& segment) {
        const priced_sets::Piece& piece = known.piece_of(segment);
        return std::array{
            plan_of(*piece.slow->order, piece.shares_at(segment.slow.resource), problem),
            plan_of(*piece.slow->order, piece.shares_at(segment.fast.resource), problem)};
    };
    return bounds;
}

auto search_for(Criterion criterion) {
    return counts_every_end(criterion) ? search_sum : search_makespan;
}

[[noreturn]] void refuse_without_plan(const Problem& problem, const Shop& shop,
                                      const ShopBounds& bounds, Limits& limits) {
    if (time_at(bounds.bound, shop.span) <= bounds.horizon) {
        throw UndecidedError(
            "the search stopped before it had found a plan that keeps every deadline, or proved "
            "that there is none; allow more time");
    }
    refuse_impossible(problem, without_weights(shop), limits);
}

/// The orders of those plans that keep every precedence. Throws InputError for one that is no plan.
std::vector<Order> orders_to_start_from(const Problem& problem, const Shop& shop,
                                        const Options& options) {
    std::vector<Order> orders;
    for (const std::vector<Assignment>& plan : options.start_from) {
        std::ignore = run_plan(problem, plan);
        Order order = order_of_plan(plan, problem);
        if (!problem.keep_order && shop.allows(order)) orders.push_back(std::move(order));
    }
    return orders;
}

std::string reason_for(const Problem& problem) {
    if (problem.keep_order)
        return "The order is given, so its best plans are built up one job after another.";
    if (problem.machines > 1 && !counts_every_end(problem.criterion))
        return "The best plans for each set of jobs on one machine give those for every way to "
               "share the jobs out. Prices on the machines' time bound a larger problem.";
    return counts_every_end(problem.criterion)
               ? "At each price, the best plans for each set of jobs that can run first give those "
                 "for every larger set. Branching finds the plans that no price does."
               : "The best plans for each set of jobs that can run first give those for every "
                 "larger set.";
}

}  // namespace

Front search_shop(const Problem& problem, const Options& options, std::optional<Question> question,
                  Rules rules, Limits& limits) {
    const Shop shop = job_sets::shop_of(problem);
    refuse_overflow(problem, shop);
    const ShopUnits units(problem);
    if (!(std::abs(units.origin) <= tol::largest_time))
        throw InputError(
            "the best time would pass 1e300, because of the start time or the releases");
    // A budget below the minimums is refused later, when the least that works is known.
    if (question) check_question(*question);
    std::optional<Range> range;
    if (options.range && !question) range = usable_range(*options.range, units.budgets());
    limits.reserve_for_jobs(problem.jobs.size());

    const std::vector<Order> given = orders_to_start_from(problem, shop, options);
    ShopBounds bounds = search_for(problem.criterion)(
        problem, shop, problem.keep_order ? identity_order(shop.size()) : Order(),
        purpose_of(question, range, units),
        {.goal = options.gap,
         .threads = options.threads,
         .is_main = true,
         .rules = rules,
         .start_from = given},
        limits);
    if (bounds.plans.empty()) refuse_without_plan(problem, shop, bounds, limits);
    if (range &&
        units.to_user(bounds.plans.back().slow).resource > range->high + units.blur(range->high)) {
        refuse_budget(shop_front(problem, std::move(bounds), std::nullopt, false), range->high);
    }
    Front front = shop_front(problem, std::move(bounds), range, !question);
    limits.explain_stop(front.proof);
    front.proof.method_reason = reason_for(problem);
    return front;
}

std::optional<Front> front_of_plan(const Problem& problem, std::span<const Assignment> plan,
                                   const Options& options) {
    const Shop shop = job_sets::shop_of(problem);
    Limits limits(options);
    ShopBounds bounds =
        search_for(problem.criterion)(problem, shop, order_of_plan(plan, problem), {},
                                      {.goal = options.gap, .threads = options.threads}, limits);
    if (bounds.plans.empty()) return std::nullopt;
    return shop_front(problem, std::move(bounds), std::nullopt, true);
}

}  // namespace ingot
