#include "methods/priced_sets/first_orders.hpp"

#include "methods/priced_sets/budget_band.hpp"
#include "shop/dispatch.hpp"
#include "shop/first_plans.hpp"

namespace ingot::shop::priced_sets {

std::vector<Order> first_orders_for_sum(const Shop& shop, std::span<const TimeWindow> windows) {
    std::vector<double> ratios;
    std::vector<double> dues;
    std::vector<double> weights;
    for (const ShopTask& task : shop.tasks) {
        ratios.push_back(ratio(task.timing.shortest() + task.timing.delay(0.5), task.weight));
        dues.push_back(task.weight > 0 ? task.due : HUGE_VAL);
        weights.push_back(task.weight);
    }
    std::vector<Order> orders{list_order(shop, ratios, 0.5, false)};
    const auto add = [&](Order order) {
        if (std::ranges::count(orders, order) == 0) orders.push_back(std::move(order));
    };
    if (is_large(shop) || needs_greedy_orders(shop)) {
        for (const double share : greedy_shares(shop)) add(greedy_order(shop, weights, share));
    }
    add(list_order(shop, dues, 0.5, false));
    for (Order& order : first_orders(shop, windows)) add(std::move(order));
    return orders;
}

}  // namespace ingot::shop::priced_sets
