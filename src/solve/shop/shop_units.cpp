#include "solve/shop/shop_units.hpp"

#include "ingot/proof.hpp"
#include "model/criteria.hpp"
#include "numeric/sum.hpp"
#include "shop/plant.hpp"
#include "shop/sums/proof_terms.hpp"

namespace ingot {

ShopUnits::ShopUnits(const Problem& problem) : origin(time_origin(problem)) {
    const auto add_clock_time = [&](const shop::ShopTask& task, double horizon) {
        if (task.due < horizon)
            size_of_clock_times += task.weight * std::abs(problem.start_time + task.due);
    };
    if (uses_plant(problem)) {
        const shop::Plant plant(problem);
        least = plant.least_resource;
        span = plant.span;
        size_of_dues = plant.size_of_dues();
        for (Index job = 0; job < plant.jobs(); ++job)
            add_clock_time(plant.job(job), plant.horizon);
        return;
    }
    Sum minimums;
    Sum limits;
    for (const Job& job : problem.jobs) {
        minimums += job.unit_cost * job.min_resource;
        if (job.compression > 0) limits += job.unit_cost * (job.max_resource - job.min_resource);
    }
    least = minimums.value();
    span = limits.value();
    if (!counts_every_end(problem.criterion)) return;
    const shop::Shop shop = shop::shop_of(problem);
    size_of_dues = shop::size_of_dues(shop);
    for (const shop::ShopTask& task : shop.tasks) add_clock_time(task, shop.horizon);
}

double ShopUnits::budget_rounding(double budget) const {
    return tol::same_resource * std::abs(budget) +
           tol::total_shift * std::clamp(budget - least, 0.0, span);
}

double ShopUnits::noise() const { return tol::sum_error * size_of_dues; }

double ShopUnits::least_scale() const { return 4 * noise() / optimal_gap; }

double ShopUnits::rerun_slack(double time) const {
    // A job that is late by less than the slack of a deadline counts as on time.
    return tol::rerun * (time - origin) + 2 * tol::typed_time * size_of_dues +
           2 * tol::start_bits * (std::abs(origin) + size_of_clock_times);
}

}  // namespace ingot
