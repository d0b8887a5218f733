#pragma once

#include <cstdint>
#include <vector>

#include "methods/sequencing/hull_edge.hpp"
#include "methods/sequencing/lagrangian_bound.hpp"
#include "search/window.hpp"

namespace ingot::sequencing {

/// How closely a bound is to approach the best plan at its price.
struct Care {
    /// The share of the time that the grid may lose.
    double loss = 0;
    /// A bound that is within this share of the time needs no more work.
    double slack = 0;
    /// Each further degree allows more evaluations.
    int effort = 0;
};

/// A bound at one price, with what it takes to fill its table again.
struct PricedBound {
    double price = 0;
    /// No plan has a lower time + price * resource.
    double value = 0;
    std::vector<double> grid;
    std::vector<double> multipliers;
};

/// Finds prices, plans and bounds for one window. Every order that it finds is offered there.
class Pricer {
public:
    Pricer(const Instance& instance, Window& window, Limits& limits)
        : instance_(instance), window_(window), limits_(limits) {}

    /// The hull's edge over a range of budgets, after `orders` have been improved at its price.
    /// Budgets and plans are those of `part`, and so leave out what it has given.
    HullEdge edge(const Instance& part, std::vector<IncumbentPtr>& orders, double from, double to,
                  int effort);

    /// The best order of `edge`, improved at another price.
    HullEdge beside(const Instance& part, const HullEdge& edge, double price);

    /// `earlier` multipliers, if there are any, are tried as a start.
    PricedBound bound(const Instance& part, const HullEdge& edge, Care care,
                      const std::vector<double>& earlier);

    /// Looks for better plans at the window's own budgets, which a price may not reach.
    void shake();

private:
    [[nodiscard]] std::uint64_t seed() const;

    const Instance& instance_;
    Window& window_;
    Limits& limits_;
};

/// How often something that costs the square of the jobs fits into `work`.
int times_within(const Instance& instance, double work, std::size_t least, std::size_t most);

}  // namespace ingot::sequencing
