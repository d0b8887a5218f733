#include "methods/job_sets/time_prices.hpp"

#include "methods/job_sets/price_model.hpp"
#include "numeric/ascent.hpp"

namespace ingot::job_sets {
namespace {

constexpr double blur_step = 3;

}  // namespace

double TimePrices::ceiling(double time) const {
    const Index cell = grid.cell_of(time);
    const double share = std::clamp(grid.share_of(cell, time), 0.0, 1.0);
    return ceilings[cell] + share * (ceilings[cell + 1] - ceilings[cell]);
}

Polyline TimePrices::bound(double least, double horizon, double beyond) const {
    least -= tol::step_error * (std::abs(least) + std::abs(ceilings.back())) +
             std::numeric_limits<double>::min();
    Polyline line{{least - ceiling(horizon), beyond}};
    append(line, {line.back().resource, horizon}, Side::below);
    for (Index k = grid.cell_of(horizon) + 1; k-- > 0;) {
        append(line, {least - ceilings[k], grid.nodes[k]}, Side::below);
    }
    return clip(line, 0, std::max(0.0, line.back().resource));
}

std::optional<TimePrices> find_time_prices(const Shop& shop, std::span<const TimeWindow> windows,
                                           TimeGrid grid, PriceEffort effort, PriceGuess& guess,
                                           Limits& limits) {
    PriceModel model(shop, windows, std::move(grid));
    if (!model.places_every_task()) return std::nullopt;
    if (guess.cells != model.cells()) guess = {model.first_point(), model.cells()};
    double blur = 0;
    double lack = 0;
    double proved = -HUGE_VAL;
    const Objective objective = [&](const std::vector<double>& point,
                                    std::vector<double>& gradient) {
        const double bound = model.blurred_bound(point, blur, gradient);
        return bound + model.late_price_reward(point, lack, gradient);
    };
    const auto done = [&] {
        return (proved = model.last_bound()) >= effort.enough || limits.poll();
    };
    for (double share = effort.first_blur;; share = std::max(effort.last_blur, share / blur_step)) {
        const double mean_cost = model.mean_cost(guess.point);
        blur = share * mean_cost;
        if (effort.known) {
            std::vector<double> gradient(guess.point.size());
            model.blurred_bound(guess.point, blur, gradient);
            lack = effort.theta * std::clamp(*effort.known - model.last_bound(), 0.0,
                                             0.05 * mean_cost * shop.size());
        }
        ascend(objective, guess.point, effort.calls_per_blur, done);
        if (share <= effort.last_blur || proved >= effort.enough || limits.stopped()) break;
    }
    return model.prices_at(proved >= effort.enough ? model.last_point() : guess.point);
}

}  // namespace ingot::job_sets
