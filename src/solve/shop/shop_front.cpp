#include "solve/shop/shop_front.hpp"

#include <algorithm>
#include <cmath>

#include "curve/thin.hpp"
#include "model/criteria.hpp"
#include "numeric/tidy.hpp"

namespace ingot {
namespace {

/// Appends to a line that may have jumps and flat parts, but no more than two points to each.
void add_point(Polyline& line, Point point) {
    if (!line.empty())
        point = {std::max(point.resource, line.back().resource),
                 std::min(point.time, line.back().time)};
    if (!line.empty() && point == line.back()) return;
    const Point* before = line.size() > 1 ? &line[line.size() - 2] : nullptr;
    const bool replaces = before != nullptr
                              ? before->resource == point.resource || before->time == point.time
                              : !line.empty() && line.back().resource == point.resource;
    if (replaces) line.pop_back();
    line.push_back(point);
}

/// Drops the vertices that lie on the line between their neighbours, and a flat tail.
Polyline without_needless_points(PolylineView line, const ShopUnits& units) {
    const Tolerance noise{0, tol::epsilon * std::abs(units.origin)};
    Polyline result;
    for (std::size_t first = 0, last = 1; first < line.size(); first = last++) {
        while (last < line.size() && line[last].resource > line[last - 1].resource) ++last;
        const PolylineView run = line.subspan(first, last - first);
        const double least_time = run.back().time - units.origin;
        for (const Point& point :
             drop_collinear(run, {0, noise.absolute + 2 * tol::same_time * least_time},
                            tol::collinear_shift)) {
            add_point(result, point);
        }
    }
    while (result.size() > 1 && result[result.size() - 2].time == result.back().time)
        result.pop_back();
    return result;
}

/// Writes segments, by rising resource, as points and as stages.
class FrontWriter {
public:
    FrontWriter(const Problem& problem, const ShopUnits& units)
        : problem_(problem), units_(units), book_(problem) {}

    /// Whether a segment is faster than the last by more than rounding.
    [[nodiscard]] bool gains(const Segment& segment) const {
        return segment.fast.time < reached_.time * (1 - tol::same_time);
    }

    void add(const Segment& segment, std::array<AmountPlan, 2> plans) {
        const bool same_resource =
            !points_.empty() &&
            segment.slow.resource <= reached_.resource * (1 + tol::window_margin);
        const bool same_time = segment.slow.time >= reached_.time * (1 - tol::same_time);
        Point slow = point_of(segment.slow, plans[0]);
        if (!points_.empty()) {
            // A plan that is cheaper only by rounding is of no use, and gives way to this one.
            if (same_resource &&
                slow.resource <= points_.back().resource + units_.blur(slow.resource) / 4) {
                slow.resource = points_.back().resource;
            }
            if (same_time) slow.time = points_.back().time;
            add_point(points_, {slow.resource, points_.back().time});
        }
        add_point(points_, slow);
        if (!(same_resource && same_time && goes_on(plans[0])))
            book_.add(std::move(plans[0]), points_.back().resource, false);
        if (segment.fast.resource > segment.slow.resource) {
            add_point(points_, point_of(segment.fast, plans[1]));
            book_.add(std::move(plans[1]), points_.back().resource, true);
        }
        reached_ = segment.fast;
    }

    void finish(Front& front) {
        front.points = without_needless_points(points_, units_);
        front.plans = book_.take();
    }

private:
    /// In the user's units, and with no less resource than the plan really uses.
    [[nodiscard]] Point point_of(Point point, const AmountPlan& plan) const {
        point = units_.to_user(point);
        const double used = plan.resource(problem_);
        if (used > point.resource + units_.blur(used) / 8) point.resource = used;
        return {tidied(point.resource, units_.blur(point.resource) / 8 /
                                           std::max(point.resource, tol::negligible_rate)),
                tidied(point.time, units_.origin == 0 ? tol::least_cliff : tol::same_decimal)};
    }

    /// Whether a plan is the last one but for rounding.
    [[nodiscard]] bool goes_on(const AmountPlan& plan) const {
        const AmountPlan& last = book_.last();
        const auto is_close = [](double a, double b) {
            return std::abs(a - b) <= tol::same_resource * std::max(a, b);
        };
        return plan.order == last.order && std::ranges::equal(plan.amounts, last.amounts, is_close);
    }

    const Problem& problem_;
    const ShopUnits& units_;
    AmountWriter book_;
    Polyline points_;
    Point reached_{0, HUGE_VAL};
};

/// Two orders may first keep a deadline at one resource, and round it differently. The slower is
/// then of no use.
void drop_first_slivers(Frontier& plans, double span) {
    const double first = plans.back().slow.resource;
    const double same = first > 0 ? first * (1 + tol::window_margin) + tol::budget_bits * span : 0;
    while (plans.size() > 1 && plans[plans.size() - 2].slow.resource <= same) plans.pop_back();
}

/// The plans that serve the budgets of a range.
Frontier plans_within(FrontierView plans, Range range) {
    Frontier within;
    for (Segment segment : plans) {
        if (segment.slow.resource > range.high * (1 + tol::total_shift)) continue;
        const Segment whole = segment;
        const auto point_at = [&](double resource) {
            return Point{resource, interpolate(whole.slow, whole.fast, resource)};
        };
        if (whole.fast.resource > range.high * (1 + tol::same_resource))
            segment.fast = point_at(std::max(range.high, whole.slow.resource));
        if (whole.slow.resource < range.low)
            segment.slow = whole.fast.resource > range.low ? point_at(range.low) : whole.fast;
        within.push_back(segment);
        if (whole.slow.resource <= range.low) break;
    }
    return within;
}

/// Cliffs become jumps, at their left edge.
Polyline bound_for_user(PolylineView bound, const ShopUnits& units) {
    Polyline line;
    double last = 0;
    for (Point point : drop_collinear(bound, {tol::same_time, 0})) {
        const bool cliff =
            !line.empty() &&
            point.resource - last <= tol::same_vertex * last + std::numeric_limits<double>::min();
        last = point.resource;
        point = units.to_user(point);
        if (cliff) point.resource = line.back().resource;
        add_point(line, point);
    }
    while (line.size() > 1 && line[line.size() - 2].time == line.back().time) line.pop_back();
    return line;
}

double gap_of_times(Polyline upper, PolylineView lower, const Problem& problem,
                    const ShopUnits& units) {
    const double first_time = upper.front().time;
    if (units.noise() > 0) {
        // Where a sum falls to 0, only a move of the budget can explain its noise.
        const double shift = tol::shift_of_sums * units.span;
        const double from = upper.front().resource;
        Polyline moved;
        for (const Point& point : clip(upper, from + shift, upper.back().resource + shift))
            append(moved, {std::max(from, point.resource - shift), point.time}, Side::above);
        upper = std::move(moved);
    }
    if (!counts_due_times(problem.criterion)) return largest_gap(upper, lower);
    // Tardiness is called optimal only if it is so at the size of each time.
    const double gap = largest_gap(upper, lower, first_time);
    return gap <= optimal_gap && largest_gap(upper, lower, units.least_scale()) > optimal_gap
               ? 2 * optimal_gap
               : gap;
}

}  // namespace

Front shop_front(const Problem& problem, ShopBounds bounds, std::optional<Range> range,
                 bool whole) {
    const ShopUnits units(problem);
    Front front{.problem = problem, .range = range};
    drop_first_slivers(bounds.plans, units.span);
    const Frontier all_plans = bounds.plans;
    Range budgets{0, units.span};
    if (range) {
        budgets = {units.from_user({range->low, 0}).resource,
                   units.from_user({range->high, 0}).resource};
        budgets.high = std::max(budgets.high, bounds.plans.back().slow.resource);
        bounds.plans = plans_within(bounds.plans, budgets);
    }
    FrontWriter writer(problem, units);
    for (auto segment = bounds.plans.rbegin(); segment != bounds.plans.rend(); ++segment) {
        if (writer.gains(*segment)) writer.add(*segment, bounds.plans_of(*segment));
    }
    writer.finish(front);

    const Point first = bounds.plans.back().slow;
    const double possible = std::min(first.resource, first_possible(bounds.bound, bounds.horizon));
    // That no plan is cheaper is worth knowing to whoever merges this front.
    if (range && possible >= budgets.low * (1 - tol::total_shift)) front.range->low = units.least;
    const double from = std::max(possible, budgets.low);
    const double known_from = std::max(first.resource, budgets.low);
    // A jump at the last budget counts, so both lines go a little further.
    const double to = std::max(known_from, budgets.high) * (1 + tol::total_shift / 2);
    const Polyline upper = clip(outline(all_plans, first.time), known_from, to);
    const Polyline lower = clip(bounds.bound, from, to);
    const bool starts_late = known_from - from > tol::total_shift * known_from;
    // The bound is read a little to the left, at both ends too.
    const Polyline read = clip(lower, known_from * (1 - tol::gap_shift),
                               upper.back().resource * (1 - tol::gap_shift));
    const double gap = std::max(gap_of_times(upper, read, problem, units),
                                starts_late ? (known_from - from) / units.span : 0);
    const bool optimal = gap <= optimal_gap;
    front.proof = {.status = optimal ? Status::optimal : Status::bounded,
                   .stop_reason = optimal ? StopReason::finished : StopReason::gap,
                   .gap = gap > tol::zero_gap ? gap : 0};
    if (!optimal || !whole) {
        const Polyline known = outline(bounds.plans, whole ? first.time : bounds.horizon);
        front.lower_bound = bound_for_user(
            clip(lower_of(lower, known, Side::below), from, lower.back().resource), units);
        front.lower_bound.front().resource =
            std::min(front.lower_bound.front().resource, front.points.front().resource);
    }
    return front;
}

}  // namespace ingot
