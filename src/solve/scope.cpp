#include "solve/scope.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "ingot/error.hpp"

namespace ingot {
namespace {

double least_price(PolylineView line, double price) {
    const Point vertex = cheapest_vertex(line, price);
    return vertex.time + price * vertex.resource;
}

double gap_at(const Bounds& bounds, double resource) {
    if (bounds.lower.empty()) return 0;
    return gap_between(time_at(bounds.upper, resource),
                       time_at(bounds.lower, resource * (1 - tol::gap_shift)));
}

/// A window needs some width, so a single budget gets a little after it, or before it at the end.
void confine(Scope& scope, Range range, const Instance& instance) {
    const double end = scope.to;
    const double low = std::clamp(instance.units.resource_from(range.low), 0.0, end);
    const double high =
        instance.units.resource_from(range.high * (1 + tol::same_resource)) >= instance.total_limit
            ? end
            : instance.units.resource_from(range.high);
    const double width = low > 0 ? tol::total_shift * low : tol::first_budget_width * end;
    scope.from = std::min(low, end - width);
    scope.to = std::min(end, std::max(high, low + width));
}

void focus_on_deadline(Scope& scope, double deadline) {
    // The last window is needed even if no plan meets the deadline, to name the nearest that can
    // be.
    scope.focus.needs = [deadline, end = scope.to](const Window& window) {
        const double noise = tol::typed_time * std::abs(deadline);
        const bool all_slower = window.lower().back().time > deadline + noise && window.to() < end;
        const bool met_earlier = window.upper().pieces().front().left.time < deadline - noise;
        return !all_slower && !(met_earlier && window.from() > 0);
    };
    scope.gap = [deadline](const Bounds& bounds) {
        return gap_at(bounds, resource_at(bounds.upper, deadline));
    };
}

void focus_on_price(Scope& scope, double price) {
    auto best = std::make_shared<double>(std::numeric_limits<double>::infinity());
    scope.focus.serial = true;
    scope.focus.needs = [price, best](const Window& window) {
        *best = std::min(*best, least_price(window.upper().outline(Side::above), price));
        return least_price(window.lower(), price) < *best * (1 - tol::same_time);
    };
    scope.gap = [price](const Bounds& bounds) {
        if (bounds.lower.empty()) return 0.0;
        return gap_between(least_price(bounds.upper, price), least_price(bounds.lower, price));
    };
}

}  // namespace

void check_question(Question question, double least_resource) {
    const auto [kind, value] = question;
    if (kind == Question::Kind::price && !(value >= 0 && std::isfinite(value))) {
        throw InputError(fmt::format("the price is {}, but must be finite and 0 or more", value));
    }
    const bool budget = kind == Question::Kind::budget;
    if (std::isnan(value)) {
        throw InputError(fmt::format("the {} is not a number", budget ? "budget" : "deadline"));
    }
    // The sum of the minimums, as the user would add it up, may differ in its last bits.
    if (budget && value < least_resource * (1 - tol::same_resource)) {
        throw InfeasibleError(fmt::format("no plan meets a budget of {}; the least that any plan "
                                          "uses is {:.15g}",
                                          value, least_resource),
                              least_resource);
    }
}

Range usable_range(Range range, Range budgets) {
    if (!(range.low <= range.high)) {
        throw InputError(
            fmt::format("the range is {}:{}, but must run from a low budget to a high one",
                        range.low, range.high));
    }
    const auto [least, most] = budgets;
    check_question(Question::budget(range.high), least);
    return {std::clamp(range.low, least, most), std::clamp(range.high, least, most)};
}

Range budgets_of(const Instance& instance) {
    return {instance.units.least_resource,
            instance.units.to_user({instance.total_limit, 0}).resource};
}

double end_of_search(const Instance& instance) {
    // A front of one point is searched as a flat line.
    return instance.total_limit > 0 ? instance.total_limit * (1 + tol::window_margin) : 1;
}

Scope scope_of(const Instance& instance, std::optional<Question> question,
               std::optional<Range> range) {
    Scope scope{.to = end_of_search(instance)};
    scope.gap = [](const Bounds& bounds) { return bounds.gap(); };
    const Units& units = instance.units;
    if (range && !question) confine(scope, *range, instance);
    if (!question) return scope;
    switch (question->kind) {
        case Question::Kind::budget:
            confine(scope, {question->value, question->value}, instance);
            // Where a cliff begins, the plan just before the budget can be the better one at it.
            scope.from *= 1 - tol::total_shift;
            break;
        case Question::Kind::deadline:
            focus_on_deadline(
                scope, std::clamp(units.time_from(question->value), -1.0, tol::largest_time));
            break;
        case Question::Kind::price:
            focus_on_price(scope, std::min(units.price_from(question->value), tol::largest_price));
            break;
    }
    return scope;
}

}  // namespace ingot
