#include "shop/sums/proof_terms.hpp"

namespace ingot::shop {
namespace {

/// A falling line less an amount, but nowhere below 0.
Polyline lowered(PolylineView line, double amount, double never) {
    Polyline result;
    for (const Point& point : line) {
        if (point.time <= amount) {
            append(result, {resource_at(line, amount), 0}, Side::below);
            break;
        }
        result.push_back({point.resource, point.time < never ? point.time - amount : never});
    }
    return result;
}

}  // namespace

Extent extent_of_costs(const Shop& shop) {
    double most = 0;
    for (const ShopTask& task : shop.tasks)
        most += std::min(task.cost_at(shop.horizon), tol::largest_cost);
    return {shop.span, most * (1 + tol::wide_margin)};
}

double size_of_dues(const Shop& shop) {
    double size = 0;
    for (const ShopTask& task : shop.tasks) size += task.size_of_due(shop.horizon);
    return size;
}

Polyline ProofTerms::line_at(double price, double value) const {
    if (value <= 0) return {{0, 0}};
    if (std::isinf(price)) return {{std::nextafter(value, 0.0), extent.never()}, {value, 0}};
    return priced_line(price, value, tol::sum_error, 0, 2 * extent.span);
}

Polyline ProofTerms::line_below(double price, double value) const {
    return line_at(price, value * (1 - tol::same_time) - (std::isinf(price) ? 0 : noise / 2));
}

SumToBeat::SumToBeat(const ProofTerms& terms, const Known& known) {
    const LineToBeat target(terms.extent, known.plans(), terms.request);
    const double never = terms.extent.never();
    answered_ = target.is_answered();
    // For a deadline, it is the one point before which any plan that is as fast would be better.
    budgets_ = {target.line().size() > 1 ? target.line().front().resource : 0,
                target.line().back().resource};
    exact_ = lowered(target.line(), terms.noise, never);
    if (exact_.back().time > 0) append(exact_, {exact_.back().resource, 0}, Side::below);
    line_ = exact_;
    if (terms.gap == 0 || !answered_) return;
    // A price's answer is judged by its value, which is the line's time at no resource.
    const double scale = terms.asks(Question::Kind::price) && exact_.front().time < never
                             ? std::max(terms.scale, exact_.front().time)
                             : terms.scale;
    for (Point& point : line_) {
        if (point.time < never) point.time *= 1 - terms.gap;
    }
    if (scale > 0) line_ = lower_of(line_, lowered(exact_, terms.gap * scale, never), Side::above);
}

std::optional<Range> SumToBeat::open_part(Range range, PolylineView bound) const {
    range = {std::max(range.low, budgets_.low), std::min(range.high, budgets_.high)};
    if (range.low > range.high) return std::nullopt;
    const Polyline lower = clip(bound, range.low, range.high);
    // The higher of the two has a vertex where they cross.
    const auto open =
        range_below(lower, higher_of(clip(line_, range.low, range.high), lower, Side::below));
    return open ? std::optional(Range{open->first, std::min(open->second, range.high)})
                : std::nullopt;
}

double SumToBeat::peak(Range range, double price) const {
    double highest = 0;
    for (const Point& point : clip(line_, range.low, range.high))
        highest = std::max(highest, value_at(point, price));
    return highest;
}

double SumToBeat::gap(Range range, PolylineView bound, double scale) const {
    return largest_gap(clip(exact_, range.low, range.high), clip(bound, range.low, range.high),
                       scale);
}

Polyline bound_from(PolylineView line, Range range) {
    Polyline bound;
    for (const Point& point : clip(line, range.low, range.high)) append_to_bound(bound, point);
    if (bound.back().time > 0)
        bound.push_back({std::nextafter(bound.back().resource, HUGE_VAL), 0});
    return bound;
}

}  // namespace ingot::shop
