#include "methods/plant/route.hpp"

#include <utility>

#include "model/lanes.hpp"
#include "numeric/sum.hpp"
#include "shop/sums/holds.hpp"

namespace ingot::shop::plant {

Route route_of(const Draft& draft, const Plant& plant) {
    Route route(plant.lanes());
    for (const Lane lane : lanes_of(draft.order, plant.rows())) {
        for (const Index row : lane.tasks) route[lane.machine].push_back({row, draft.shares[row]});
    }
    return route;
}

Draft draft_of(const Route& route, const Plant& plant) {
    Draft draft{{}, std::vector<double>(plant.rows())};
    for (Index machine = 0; machine < route.size(); ++machine) {
        if (machine > 0) draft.order.push_back(plant.rows() + machine - 1);
        for (const Stop& stop : route[machine]) {
            draft.order.push_back(stop.row);
            if (plant.modes[stop.row].task.limit > 0) draft.shares[stop.row] = stop.share;
        }
    }
    return draft;
}

RouteRun run_route(Route& route, const Plant& plant) {
    RouteRun result;
    Sum resource;
    Sum cost;
    for (Index machine = 0; machine < route.size(); ++machine) {
        const Changeovers::Table& changeovers = plant.changeovers.on(machine);
        auto [clock, kind] = plant.first_state(machine);
        for (Stop& stop : route[machine]) {
            const auto& [task, fixed, job] = plant.modes[stop.row];
            const Plant::Run run =
                plant.run(machine, clock + changeovers.time(kind, task.kind), stop.row, stop.share);
            resource += changeovers.resource(std::exchange(kind, task.kind), task.kind);
            resource += fixed;
            resource += stop.share * task.limit;
            clock = std::min(run.end, tol::largest_growth);
            stop.span = run.span.value_or(0);
            // As with a deadline, a job that is late only by rounding is on time.
            const double own =
                clock > task.due * (1 + tol::typed_time / 2) ? task.cost_at(clock) : 0;
            cost += std::min(own, tol::largest_cost);
            result.is_feasible = result.is_feasible && run.span && own <= tol::largest_cost &&
                                 clock <= std::min(task.latest, tol::largest_time);
            result.last_end = std::max(result.last_end, clock);
        }
    }
    result.point = {resource.value(), plant.is_sum ? cost.value() : result.last_end};
    return result;
}

Unfolder::Unfolder(const Plant& plant) : plant_(plant) {
    shop_.changeovers.times = {0, 0};
    for (Index machine = 0; machine < plant.lanes(); ++machine)
        shop_.machines.push_back({plant.machines.free_from(machine), 0});
    shop_.jobs_of_ways = plant.jobs();
    shop_.span = plant.span;
}

Index Unfolder::task_for(Index machine, Kind last, Index row, Index span) {
    const auto [known, is_new] = tasks_.try_emplace({machine, last, row, span}, shop_.size());
    if (!is_new) return known->second;
    const PlantMode& mode = plant_.modes[row];
    const Changeovers::Table& changeovers = plant_.changeovers.on(machine);
    shop_.tasks.push_back(
        plant_.task_in(machine, row, span, changeovers.time(last, mode.task.kind)));
    shop_.ways.push_back(
        {mode.job, row, span, mode.resource + changeovers.resource(last, mode.task.kind)});
    shop_.has_weights = shop_.has_weights || mode.task.weight > 0;
    return known->second;
}

Shop Unfolder::take(double horizon) && {
    shop_.horizon = horizon;
    shop_.before.resize(shop_.size());
    return with_finite_costs(std::move(shop_));
}

std::pair<Shop, Order> unfold(const Route& route, const Plant& plant) {
    Unfolder unfolder(plant);
    std::vector<Order> lanes(route.size());
    for (Index machine = 0; machine < route.size(); ++machine) {
        Kind kind = plant.first_state(machine).last_kind;
        for (const Stop& stop : route[machine]) {
            lanes[machine].push_back(unfolder.task_for(machine, kind, stop.row, stop.span));
            kind = plant.modes[stop.row].task.kind;
        }
    }
    return {std::move(unfolder).take(plant.horizon), order_of_lanes(lanes, plant.jobs())};
}

Draft folded(const Order& order, std::span<const double> shares, const Shop& shop,
             const Plant& plant) {
    Draft draft{order, std::vector<double>(plant.rows())};
    for (Index& entry : draft.order) {
        if (entry >= shop.size()) {
            entry = entry - shop.size() + plant.rows();
            continue;
        }
        const Index row = shop.ways[entry].row;
        draft.shares[row] = shares[entry];
        entry = row;
    }
    return draft;
}

}  // namespace ingot::shop::plant
