#pragma once

#include <span>
#include <vector>

#include "curve/polyline.hpp"
#include "model/instance.hpp"

namespace ingot {

/// The weight of the position before one with `weight` that holds a job with `rate`.
inline double weight_before(double weight, double rate, Criterion criterion) {
    return weight + (rate * weight + (criterion == Criterion::makespan ? 0 : 1));
}

/// The convex front of one order, in O(n log n): the construction of Iwanowski and Janiak.
/// Time is the sum of weight * (base - gain * u), so tasks are filled by falling gain * weight.
class OrderFront {
public:
    OrderFront(const Instance& instance, std::span<const Index> order);

    /// Vertex k has the first k tasks of `fill` at their limit. Vertices may coincide by rounding.
    [[nodiscard]] const Polyline& vertices() const { return vertices_; }
    [[nodiscard]] const std::vector<Index>& fill() const { return fill_; }

    /// The front with strictly rising resource, continued flat up to `to` at least.
    [[nodiscard]] Polyline line(double to) const;

private:
    Polyline vertices_;
    std::vector<Index> fill_;
};

}  // namespace ingot
