#pragma once

#include <span>
#include <vector>

#include "curve/polyline.hpp"
#include "methods/ratio_rule/relaxation.hpp"

namespace ingot::ratio_rule {

struct Item {
    double efficiency = 0;
    /// The resource that the whole item takes.
    double amount = 0;
    Index variable = 0;
};

/// Where a budget runs out when items are taken most efficient first.
struct Critical {
    /// The first item that does not fit; the last item if all fit.
    std::size_t position = 0;
    /// The amount of the items before it.
    double before = 0;
};

/// Moves the items that fit before the critical one and the rest after it, in linear time.
Critical partition_items(std::span<Item> items, double budget);

void sort_items(std::span<Item> items);

/// The continuous knapsack that a tangent is.
class Knapsack {
public:
    void load(const Relaxation& relaxation, const Tangent& tangent);

    struct Best {
        /// The efficiency at which the budget runs out.
        double price = 0;
        /// How far the tangent falls from the counts that it was taken at.
        double gap = 0;
    };

    /// Writes the step from `counts` to the counts that are best for the tangent at a budget.
    Best best_step(const Relaxation& relaxation, const Tangent& tangent,
                   std::span<const double> counts, double budget, Counts& step);

    /// The items that every budget of a range takes, and those at which one of them runs out.
    std::pair<std::span<Item>, std::span<Item>> isolate(double from, double to);

    /// The amount of all items.
    [[nodiscard]] double amount() const { return amount_; }

    /// The tangent's least value at each budget of a range: a bound that no plan beats.
    [[nodiscard]] Polyline bound(const Tangent& tangent, std::span<const double> counts,
                                 double from, double to);

private:
    std::vector<Item> items_;
    double error_ = 0;
    double spent_ = 0;
    double amount_ = 0;
    double amount_before_ = 0;
};

}  // namespace ingot::ratio_rule
