#pragma once

#include <span>
#include <vector>

#include "curve/polyline.hpp"
#include "methods/ratio_rule/relaxation.hpp"

namespace ingot::ratio_rule {

struct Item {
    double efficiency = 0;
    /// The resource that the whole item takes.
    double weight = 0;
    Index variable = 0;
};

/// Where a budget runs out when items are taken most efficient first.
struct Critical {
    /// The first item that does not fit; the last item if all fit.
    std::size_t position = 0;
    /// The weight of the items before it.
    double before = 0;
};

/// Moves the items that fit before the critical one and the rest after it, in linear time.
Critical partition_items(std::span<Item> items, double budget);

void sort_items(std::span<Item> items);

/// The continuous knapsack that a tangent is.
class Knapsack {
public:
    void load(const Relaxation& relaxation, const Tangent& tangent);

    /// Writes the counts that are best for the tangent at a budget. Returns the resource's price.
    double best_counts(const Relaxation& relaxation, double budget, Counts& counts);

    /// The tangent's least value at each budget of a range: a bound that no plan beats.
    [[nodiscard]] Polyline bound(const Relaxation& relaxation, const Tangent& tangent,
                                 std::span<const double> counts, double from, double to);

private:
    std::vector<Item> items_;
};

}  // namespace ingot::ratio_rule
