#include <gtest/gtest.h>

#include "methods/job_sets/partitions.hpp"
#include "methods/priced_sets/lattice.hpp"
#include "shop/plans/running_plan.hpp"
#include "shop/steps/order_frontier.hpp"

namespace ingot::shop {
namespace {

/// A slab of 10 and a bloom of 20 on two machines. With `differ`, the second machine is busy until
/// 100 with a slab.
Shop two_machines(bool differ) {
    Shop shop = shop_of({.jobs = {{.name = "A", .base_time = 10, .kind = "slab"},
                                  {.name = "B", .base_time = 20, .kind = "bloom"}},
                         .changeovers = {{"slab", "bloom", 3}},
                         .machines = 2});
    if (differ) shop.machines[1] = {100, shop.tasks[0].kind};
    shop.complete();
    return shop;
}

TEST(Lanes, StartFromTheirOwnMachine) {
    const Shop shop = two_machines(true);
    const Order order{0, 2, 1};
    EXPECT_EQ(shop.ends_of(order, 0), (std::vector<double>{10, 0, 123}));
    EXPECT_EQ(OrderFrontier(shop, order, 16).frontier().front().fast.time, 123);
    EXPECT_EQ(OrderFrontier(shop, Order{1, 2, 0}, 16).frontier().front().fast.time, 110);
    const plans::PlanModel model(shop);
    plans::RunningPlan plan(model);
    plan.assign({order, {0, 0}});
    EXPECT_EQ(plan.end_of(1), 123);
}

TEST(SymmetryRules, ApplyOnlyToInterchangeableMachines) {
    const Shop alike = two_machines(false);
    const Shop unlike = two_machines(true);
    const std::vector<Assignment> on_second{{0, 0, 1}, {1, 0, 1}};
    EXPECT_EQ(alike.order_of(on_second), (Order{0, 1, 2}));
    EXPECT_EQ(unlike.order_of(on_second), (Order{2, 0, 1}));
    EXPECT_EQ(part_of(alike, Order{0}).lanes(), 1U);
    EXPECT_EQ(part_of(unlike, Order{0}).lanes(), 2U);
    EXPECT_TRUE(std::isfinite(job_sets::steps_of_partitions(alike)));
    EXPECT_TRUE(std::isinf(job_sets::steps_of_partitions(unlike)));
    EXPECT_LT(priced_sets::lattice_of(alike, {}).arcs.size(),
              priced_sets::lattice_of(unlike, {}).arcs.size());
}

}  // namespace
}  // namespace ingot::shop
