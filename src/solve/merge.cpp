#include "solve/merge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ingot/error.hpp"
#include "methods/fixed_order/order_front.hpp"
#include "model/support.hpp"
#include "solve/assemble.hpp"
#include "solve/plan_book.hpp"
#include "solve/scope.hpp"
#include "solve/shop/merge_amounts.hpp"
#include "solve/shop/shop_units.hpp"
#include "solve/verdicts.hpp"

namespace ingot {
namespace {

void check_same_problem(std::span<const Front> fronts) {
    if (fronts.empty()) throw InputError("there are no fronts to merge");
    const Problem& first = fronts.front().problem;
    validate(first);
    for (std::size_t k = 0; k < fronts.size(); ++k) {
        const Problem& other = fronts[k].problem;
        if (fronts[k].points.empty())
            throw InputError(fmt::format("front {} has no points", k + 1));
        if (other == first) continue;
        const char* what =
            other.criterion != first.criterion           ? "another criterion"
            : other.start_time != first.start_time       ? "another start time"
            : other.keep_order != first.keep_order       ? "another rule on the order"
            : other.machines != first.machines           ? "another number of machines"
            : other.jobs != first.jobs                   ? "other jobs"
            : other.machine_table != first.machine_table ? "other machines"
            : other.downtime != first.downtime || other.clock_changes != first.clock_changes
                ? "other downtime"
            : other.now != first.now || other.past != first.past ? "another past"
                                                                 : "other changeovers";
        throw InputError(fmt::format(
            "front {} belongs to a different problem than front 1: it has {}", k + 1, what));
    }
}

std::vector<const Front*> by_first_budget(std::span<const Front> fronts) {
    std::vector<const Front*> sorted;
    for (const Front& front : fronts) sorted.push_back(&front);
    std::ranges::stable_sort(sorted, {}, [](const Front* front) {
        return front->range ? front->range->low : front->points.front().resource;
    });
    return sorted;
}

Range budgets_of(const Problem& problem) {
    return unsupported(problem, instance_model()) ? ShopUnits(problem).budgets()
                                                  : ingot::budgets_of(normalise(problem));
}

/// Whether one budget reaches another, as the user would add it up.
bool reaches(double budget, double other) { return budget >= other * (1 - tol::same_resource); }

Polyline in_solver_units(PolylineView line, const Units& units, Side side) {
    Polyline result;
    result.reserve(line.size() + 2);
    for (const auto& [resource, time] : line) {
        append(result, {std::max(0.0, units.resource_from(resource)), units.time_from(time)}, side);
    }
    return result;
}

/// Turns the stages of books back into incumbents, all of one kind.
class Merger {
public:
    Merger(const Problem& problem, PlanBook::Kind kind)
        : instance_(normalise(problem)),
          kind_(kind),
          all_(ingot::budgets_of(instance_)),
          window_(first_window(problem)) {}

    void add(const Front& front) {
        add_plans(front);
        const Units& units = instance_.units;
        const bool optimal = front.lower_bound.empty();
        Polyline lower =
            in_solver_units(optimal ? front.points : front.lower_bound, units, Side::below);
        for (Point& point : lower) point.time *= optimal ? 1 - front.proof.gap : 1;
        // The front falls, so a bound holds to the left of its range. It says nothing to the right.
        if (front.range && !reaches(front.range->high, all_.high)) {
            const double end = units.resource_from(front.range->high) * (1 + tol::same_resource);
            append(lower, {end, lower.back().time}, Side::below);
            append(lower, {end, 0}, Side::below);
        }
        window_.raise_lower(lower);
    }

    [[nodiscard]] Front finish() {
        window_.settle();
        Bounds bounds = join({&window_, 1});
        PlanBook plans = book_of_intervals(instance_, bounds.intervals);
        Front front = finish_front(std::move(bounds), instance_.units, {.whole = false});
        front.plans = std::move(plans);
        if (front.proof.status == Status::optimal) front.lower_bound.clear();
        return front;
    }

private:
    /// Starts from the order that is best for the makespan with no resource.
    [[nodiscard]] Window first_window(const Problem& problem) const {
        Order order = identity_order(instance_.size());
        if (!problem.keep_order) {
            const Instance sorted = canonical(instance_);
            order = sorted.jobs_in(identity_order(sorted.size()));
        }
        // A saved front may end a few last bits of its own units beyond the end of the search.
        const double end =
            std::max(end_of_search(instance_),
                     instance_.units.resource_from(all_.high * (1 + tol::budget_bits)));
        Polyline line = OrderFront(instance_, order).line();
        extend_flat(line, end);
        Window window(0, end, line.front().time, incumbent_of(order));
        window.offer(line, 0, [&] { return incumbent_of(order); });
        return window;
    }

    /// Where the ratio rule applies, an order's allocation does at least as well as the order.
    [[nodiscard]] Incumbent incumbent_of(const Order& order) const {
        if (kind_ == PlanBook::Kind::orders) return {.tasks = order};
        return {.full = std::make_shared<TaskSet>(instance_.size()),
                .tasks = OrderFront(instance_, order).fill()};
    }

    void add_plans(const Front& front) {
        const Units& units = instance_.units;
        Polyline upper = in_solver_units(front.points, units, Side::above);
        for (Point& point : upper)
            point.time += std::ldexp(front.absolute_error, -units.time_exponent);
        const auto& stages = front.plans.stages;
        Replay replay(front.plans.kind, instance_);
        for (std::size_t k = 0; k < stages.size(); ++k) {
            replay.enter(stages[k]);
            const double from =
                std::max(upper.front().resource, units.resource_from(stages[k].from));
            // The last plan that the front uses also serves every larger budget.
            const bool last = k + 1 == stages.size() ||
                              units.resource_from(stages[k + 1].from) > upper.back().resource;
            const double to = last ? window_.to() : units.resource_from(stages[k + 1].from);
            if (from < to) {
                window_.offer(clip(upper, from, to), 0, [&] {
                    const bool is_order = front.plans.kind == PlanBook::Kind::orders;
                    return is_order ? incumbent_of(replay.order(from)) : replay.allocation();
                });
            }
            if (last) break;
        }
    }

    Instance instance_;
    PlanBook::Kind kind_;
    Range all_;
    Window window_;
};

Front merge_orders(Fronts fronts) {
    const bool has_allocations = std::ranges::any_of(
        fronts, [](const Front& front) { return front.plans.kind == PlanBook::Kind::allocations; });
    Merger merger(fronts.front().problem,
                  has_allocations ? PlanBook::Kind::allocations : PlanBook::Kind::orders);
    for (const Front* front : by_first_budget(fronts)) merger.add(*front);
    return merger.finish();
}

}  // namespace

Range resource_range(const Problem& problem) { return budgets_of(*checked(problem)); }

std::vector<Range> missing_ranges(std::span<const Front> fronts) {
    check_same_problem(fronts);
    return missing_ranges(Valid(fronts));
}

std::vector<Range> missing_ranges(Valid<Fronts> valid) {
    const Fronts fronts = *valid;
    const Range all = budgets_of(fronts.front().problem);
    std::vector<Range> missing;
    double covered = all.low;
    for (const Front* front : by_first_budget(fronts)) {
        const Range range = front->range.value_or(all);
        if (!reaches(covered, range.low)) missing.push_back({covered, range.low});
        covered = std::max(covered, range.high);
    }
    if (!reaches(covered, all.high)) missing.push_back({covered, all.high});
    return missing;
}

Front merge(std::span<const Front> fronts) {
    check_same_problem(fronts);
    return merge(Valid(fronts));
}

Front merge(Valid<Fronts> valid) {
    const Fronts fronts = *valid;
    const Front& first = fronts.front();
    Front merged =
        std::ranges::any_of(fronts, has_amounts) ? merge_amounts(fronts) : merge_orders(fronts);
    merged.problem = first.problem;
    merged.proof.method = first.proof.method;
    merged.proof.method_reason = first.proof.method_reason;
    // The most abrupt of the reasons; `finished` if nothing, or only a range, is missing.
    const auto abruptness = [](StopReason reason) {
        using enum StopReason;
        static constexpr std::array rising{finished,   gap,          stalled,
                                           time_limit, memory_limit, interrupted};
        return std::ranges::find(rising, reason);
    };
    for (const Front& front : fronts) {
        if (merged.proof.status == Status::optimal) break;
        if (abruptness(front.proof.stop_reason) <= abruptness(merged.proof.stop_reason)) continue;
        merged.proof.stop_reason = front.proof.stop_reason;
        merged.proof.limits = front.proof.limits;
    }
    return merged;
}

}  // namespace ingot
