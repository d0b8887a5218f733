#pragma once

#include <span>
#include <vector>

#include "curve/polyline.hpp"
#include "model/instance.hpp"

namespace ingot {

/// The convex front of one order, in O(n log n): the construction of Iwanowski and Janiak.
/// Time is the sum of penalty * (base - gain * u), so tasks are filled by falling gain * penalty.
/// A task whose penalty is 0 is never filled.
class OrderFront {
public:
    OrderFront(const Instance& instance, std::span<const Index> order);

    /// Vertex k has the first k tasks of `fill` at their limit. Vertices may coincide by rounding.
    [[nodiscard]] const Polyline& vertices() const { return vertices_; }
    [[nodiscard]] const std::vector<Index>& fill() const { return fill_; }

    /// How many tasks of `fill` save more than they cost at a price.
    [[nodiscard]] std::size_t filled_at(double price) const;

    /// The front with strictly rising resource.
    [[nodiscard]] Polyline line() const;

private:
    Polyline vertices_;
    std::vector<Index> fill_;
    /// What a unit of resource saves in each task of `fill`.
    std::vector<double> efficiencies_;
};

}  // namespace ingot
