#include "solve/search_front.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <new>

#include "ingot/error.hpp"
#include "methods/fixed_order/one_order.hpp"
#include "methods/fixed_order/order_front.hpp"
#include "methods/ratio_rule/ratio_rule.hpp"
#include "methods/sequencing/sequencing.hpp"
#include "solve/assemble.hpp"
#include "solve/plan_book.hpp"
#include "solve/scope.hpp"

namespace ingot {
namespace {

// The gap of the sequencing method is mostly its bound's weakness, and its plans are far better
// than the gap says. Thinning them by more than this would throw that away.
constexpr double sequencing_room = 1e-5;

constexpr double largest_growth = 100 * tol::largest_time;
constexpr const char* growth_name = "the product of (1 + deterioration)";

[[noreturn]] void refuse_growth(const char* what, const Job& job) {
    throw InputError(
        fmt::format("{} would pass 1e300 at job '{}', because waiting grows exponentially; check "
                    "that deterioration is a share (0.05, not 5, for 5%)",
                    what, job.name));
}

/// A search tries every job in the first position, so that job's rate counts too.
void refuse_search_overflow(const Problem& problem, const Instance& instance) {
    double growth = 1;
    for (Index j = 0; j < instance.size(); ++j) {
        growth *= 1 + instance.tasks[j].rate;
        if (growth > largest_growth) refuse_growth(growth_name, problem.jobs[instance.source[j]]);
    }
}

/// Runs the tasks in their order with no resource, which for a canonical instance is the best order
/// for the makespan.
void refuse_overflow(const Problem& problem, const Instance& instance) {
    const double largest = std::ldexp(tol::largest_time, -instance.units.time_exponent);
    double clock = 0;
    double ends = 0;
    double growth = 1;
    for (Index j = 0; j < instance.size(); ++j) {
        const Task& task = instance.tasks[j];
        if (clock > 0) growth *= 1 + task.rate;
        clock += task.base + task.rate * clock;
        ends += clock;
        const bool too_long = (problem.criterion == Criterion::makespan ? clock : ends) > largest;
        if (too_long) refuse_growth("the best time", problem.jobs[instance.source[j]]);
        if (growth > largest_growth) refuse_growth(growth_name, problem.jobs[instance.source[j]]);
    }
    if (!(std::abs(instance.units.idle_time) <= tol::largest_time)) {
        throw InputError("the best time would pass 1e300, because of the start time");
    }
}

Front front_of_order(const Instance& instance, const Order& order, const Scope& scope,
                     Finish finish) {
    Polyline line = OrderFront(instance, order).line();
    if (finish.whole) line = clip(line, scope.from, scope.to);
    make_falling(line, Side::above);
    Front front = finish_front({.upper = std::move(line)}, instance.units, finish);
    front.plans = book_of_order(instance, order);
    return front;
}

using Prepare = MakeRefiner (*)(const Instance&, Limits&, Rules);

Front front_of_windows(const Instance& instance, Prepare prepare, Rules rules, Finish finish,
                       const Scope& scope, unsigned threads, Limits& limits) {
    MakeRefiner method;
    std::vector<Window> windows;
    const auto open = [&] {
        method = prepare(instance, limits, rules);
        windows.push_back(method()->open(scope.from, scope.to));
    };
    try {
        open();
    } catch (const std::bad_alloc&) {
        // A search that has stopped opens with a window that needs little memory.
        method = nullptr;
        limits.stop(StopReason::memory_limit);
        open();
    }
    // The rest of the goal pays for thinning, and for joining windows whose ends differ.
    double goal = 0.6 * finish.goal;
    Bounds bounds;
    while (true) {
        windows = refine_windows(std::move(windows), method, goal, scope.focus, threads, limits);
        bounds = join(windows);
        if (goal == 0 || limits.stopped() || scope.gap(bounds) <= 0.85 * finish.goal) break;
        goal = goal < tol::same_time ? 0 : goal / 2;
    }
    PlanBook plans = book_of_stretches(instance, bounds.stretches);
    windows.clear();
    Front front = finish_front(std::move(bounds), instance.units, finish);
    front.plans = std::move(plans);
    // A search that met its goal just as it was stopped has lost nothing, but it was still stopped.
    if (limits.stopped()) front.proof.stop_reason = limits.reason();
    return front;
}

Front search_orders(const Problem& problem, const Instance& instance, const Options& options,
                    const Scope& scope, Finish finish, const Experiment& experiment,
                    Limits& limits) {
    using Method = Experiment::Method;
    const bool makespan = instance.criterion == Criterion::makespan;
    const bool has_ratio_rule = makespan || instance.has_common_rate();
    const bool trivial = instance.size() == 0 ||
                         (instance.total_limit == 0 && experiment.method == Method::ratio_rule);
    Front front;
    const auto name = [&](const char* method, std::string reason) {
        front.proof.method = method;
        front.proof.method_reason = std::move(reason);
        return std::move(front);
    };

    if (experiment.method == Method::best || trivial) {
        if (std::optional<OneOrder> found = find_one_order(instance)) {
            front = front_of_order(instance, found->order, scope, finish);
            return name("one-order", std::move(found->reason));
        }
    }
    refuse_search_overflow(problem, instance);
    if (has_ratio_rule && experiment.method != Method::sequencing) {
        front = front_of_windows(instance, ratio_rule::method, experiment.rules, finish, scope,
                                 options.threads, limits);
        return name("ratio-rule",
                    makespan ? "For the makespan, sorting by base time over deterioration is best "
                               "for any share of the resource, so only the share is searched."
                             : "All jobs deteriorate alike, so shortest first is best for any "
                               "share of the resource, and only the share is searched.");
    }
    finish.most_upper_room = sequencing_room;
    front = front_of_windows(instance, sequencing::method, experiment.rules, finish, scope,
                             options.threads, limits);
    return name("sequencing",
                "For total completion with different rates no sorting rule is known, so the "
                "orders are searched.");
}

}  // namespace

Front search_front(const Problem& problem, const Options& options, std::optional<Question> question,
                   const Experiment& experiment) {
    Limits limits(options);
    validate(problem);
    const Instance instance =
        problem.keep_order ? normalise(problem) : canonical(normalise(problem));
    refuse_overflow(problem, instance);
    if (question) check_question(*question, instance.units);
    limits.reserve_for_jobs(problem.jobs.size());

    std::optional<Range> range;
    if (options.range && !question) range = usable_range(*options.range, instance);
    const Scope scope = scope_of(instance, question, range);
    const Finish finish{.goal = options.gap, .whole = !question};

    Front front;
    if (problem.keep_order) {
        front = front_of_order(instance, identity_order(instance.size()), scope, finish);
        front.proof.method = "fixed-order";
        front.proof.method_reason =
            "The order is given, so the resource goes to the jobs where it saves most.";
    } else {
        front = search_orders(problem, instance, options, scope, finish, experiment, limits);
    }
    front.problem = problem;
    front.range = range;
    return front;
}

Front front(const Problem& problem, const Options& options) {
    return search_front(problem, options);
}

}  // namespace ingot
