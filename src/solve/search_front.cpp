#include "solve/search_front.hpp"

#include <algorithm>
#include <new>

#include "methods/fixed_order/order_front.hpp"
#include "solve/assemble.hpp"
#include "solve/choose_method.hpp"
#include "solve/overflow.hpp"
#include "solve/plan_book.hpp"
#include "solve/scope.hpp"
#include "solve/shop/search_shop.hpp"

namespace ingot {
namespace {

Front front_of_order(const Instance& instance, const Order& order, const Scope& scope,
                     Finish finish) {
    Polyline line = OrderFront(instance, order).line();
    if (finish.whole) line = clip(line, scope.from, scope.to);
    make_falling(line, Side::above);
    Front front = finish_front({.upper = std::move(line)}, instance.units, finish);
    front.plans = book_of_order(instance, order);
    return front;
}

Front joined_front(std::vector<Window> windows, Bounds bounds, const Instance& instance,
                   Finish finish) {
    PlanBook plans = book_of_intervals(instance, bounds.intervals);
    windows.clear();
    Front front = finish_front(std::move(bounds), instance.units, finish);
    front.plans = std::move(plans);
    return front;
}

/// The instance's tasks, in the order in which a plan runs their jobs.
Order tasks_in(std::span<const Assignment> plan, const Instance& instance) {
    std::vector<std::size_t> positions(plan.size());
    for (std::size_t k = 0; k < plan.size(); ++k) positions[plan[k].job] = k;
    Order order = identity_order(instance.size());
    std::ranges::sort(order, {}, [&](Index task) { return positions[instance.source[task]]; });
    return order;
}

Front front_of_windows(const Instance& instance, PrepareSearch prepare, Rules rules, Finish finish,
                       Scope scope, const Options& options, Limits& limits, Watcher& watcher) {
    MakeRefiner method;
    std::vector<Window> windows;
    const auto open = [&] {
        method = prepare(instance, limits, rules);
        const std::unique_ptr<Refiner> refiner = method();
        Window window = refiner->open(scope.from, scope.to);
        for (const auto& plan : options.start_from)
            refiner->start_from(tasks_in(plan, instance), window);
        windows.push_back(std::move(window));
    };
    try {
        open();
    } catch (const std::bad_alloc&) {
        // A search that has stopped opens with a window that needs little memory.
        method = nullptr;
        limits.stop(StopReason::memory_limit);
        open();
    }
    scope.focus.watch = [&](const std::function<std::vector<Window>()>& copies) {
        watcher.offer([&] {
            std::vector<Window> so_far = copies();
            Bounds bounds = join(so_far);
            return joined_front(std::move(so_far), std::move(bounds), instance, finish);
        });
    };
    scope.focus.watch([&] { return windows; });
    // The rest of the goal pays for thinning, and for joining windows whose ends differ.
    double goal = std::max(0.6 * finish.goal, 0.84 * finish.goal - finish.most_upper_room);
    Bounds bounds;
    while (true) {
        windows =
            refine_windows(std::move(windows), method, goal, scope.focus, options.threads, limits);
        bounds = join(windows);
        if (goal == 0 || limits.stopped() || scope.gap(bounds) <= 0.85 * finish.goal) break;
        goal = goal < tol::same_time ? 0 : goal / 2;
    }
    return joined_front(std::move(windows), std::move(bounds), instance, finish);
}

/// The front has its `problem` only if the method needed a copy.
Front run_method(Valid<Problem> problem, const Options& options, std::optional<Question> question,
                 Limits& limits, const Experiment& experiment) {
    std::vector<Method> methods = supporting(all_methods(), *problem);
    std::ranges::stable_partition(
        methods, [&](const Method& method) { return method.name == experiment.preferred; });
    for (const auto& plan : options.start_from) std::ignore = run_plan(*problem, plan);
    Proof origin;
    std::optional<Range> range;
    const auto name_method = [&](Front& front) {
        front.proof.method = origin.method;
        front.proof.method_reason = origin.method_reason;
        if (range) front.range = range;
    };
    Watcher watcher(question ? nullptr : options.on_front, [&](Front& front) {
        name_method(front);
        front.problem = *problem;
    });
    const auto finished = [&](Front front) {
        name_method(front);
        limits.explain_stop(front.proof);
        return front;
    };
    if (!std::holds_alternative<ApproachFunction>(methods.front().approach)) {
        const std::unique_ptr<ShopSearcher> searcher = searcher_for(*problem, methods.front());
        origin = {.method = std::string(methods.front().name), .method_reason = searcher->reason()};
        return finished(
            search_shop(*problem, *searcher, options, question, experiment.rules, limits, watcher));
    }

    const Instance instance =
        problem->keep_order ? normalise(*problem) : canonical(normalise(*problem));
    auto [name, approach] = choose_method(methods, instance);
    origin = {.method = std::string(name), .method_reason = std::move(approach.reason)};
    const auto* const order = std::get_if<Order>(&approach.means);
    refuse_overflow(*problem, instance, order == nullptr);
    if (question) check_question(*question, instance.units.least_resource);
    limits.reserve_for_jobs(problem->jobs.size());

    if (options.range && !question) range = usable_range(*options.range, budgets_of(instance));
    const Scope scope = scope_of(instance, question, range);
    const Finish finish{options.gap, !question, approach.most_upper_room};
    if (order != nullptr) return finished(front_of_order(instance, *order, scope, finish));
    return finished(front_of_windows(instance, std::get<PrepareSearch>(approach.means),
                                     experiment.rules, finish, scope, options, limits, watcher));
}

}  // namespace

Front search_front(Valid<Problem> problem, const Options& options, std::optional<Question> question,
                   const Experiment& experiment) {
    Limits limits(options);
    return search_front(problem, options, question, limits, experiment);
}

Front search_front(Valid<Problem> problem, const Options& options, std::optional<Question> question,
                   Limits& limits, const Experiment& experiment) {
    Front front = run_method(problem, options, question, limits, experiment);
    if (!question && front.problem.jobs.empty()) front.problem = *problem;
    return front;
}

Front front_taking(Problem valid, const Options& options) {
    Limits limits(options);
    Front front = run_method(Valid(valid), options, std::nullopt, limits, {});
    front.problem = std::move(valid);
    return front;
}

Front front(const Problem& problem, const Options& options) {
    return search_front(checked(problem), options);
}

}  // namespace ingot
