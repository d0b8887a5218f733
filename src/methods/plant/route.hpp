#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "shop/plant.hpp"
#include "shop/search.hpp"

namespace ingot::shop::plant {

/// One job of a plan.
struct Stop {
    Index row = 0;
    double share = 0;
    Index span = 0;
};

/// Each machine's jobs in running order. A *route* is such a plan apart from its shares: it fixes
/// each job's machine, place, mode and open span. What is left is a shop's order.
using Route = std::vector<std::vector<Stop>>;

Route route_of(const Draft& draft, const Plant& plant);
Draft draft_of(const Route& route, const Plant& plant);

struct RouteRun {
    /// The time is the makespan, or the sum of the costs.
    Point point;
    double last_end = 0;
    /// Whether each job fits an open span and keeps its deadline.
    bool is_feasible = true;
};

/// Runs a plan forward, and sets the span of each stop.
RouteRun run_route(Route& route, const Plant& plant);

/// Builds a shop whose tasks are ways to run the plant's jobs. It has no changeovers, speeds or
/// downtime, since each task includes its own.
class Unfolder {
public:
    explicit Unfolder(const Plant& plant);

    /// The task for a row in a span, after a job of that kind. It is added if it is new.
    Index task_for(Index machine, Kind last, Index row, Index span);
    [[nodiscard]] const Shop& so_far() const { return shop_; }
    /// No task of the shop's orders may end after the horizon.
    Shop take(double horizon) &&;

private:
    const Plant& plant_;
    Shop shop_;
    std::map<std::tuple<Index, Kind, Index, Index>, Index> tasks_;
};

/// The shop of one route, and the route as its order.
std::pair<Shop, Order> unfold(const Route& route, const Plant& plant);

/// A plan of an unfolded shop in the plant's own terms.
Draft folded(const Order& order, std::span<const double> shares, const Shop& shop,
             const Plant& plant);

}  // namespace ingot::shop::plant
