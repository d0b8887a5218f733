#include <gtest/gtest.h>

#include "ingot/generate.hpp"
#include "shop/prices/price_model.hpp"
#include "support/random.hpp"

namespace ingot::test {
namespace {

using shop::TimePrices;
using shop::TimeWindow;

TEST(PriceModel, CutoffsRaiseNoBoundWhateverThePrices) {
    Random random(1);
    std::size_t lowered = 0;
    for (std::int64_t seed = 0; seed < 60; ++seed) {
        Problem problem = generate(random.pick({"arrivals", "cooling"}), 6, seed);
        problem.criterion = random.pick({Criterion::weighted_completion, Criterion::tardiness});
        const shop::Shop shop = shop::shop_of(problem);
        std::vector<TimeWindow> windows =
            time_windows(shop, shop.horizon, {}).value_or(std::vector<TimeWindow>());
        ASSERT_EQ(windows.size(), shop.size());
        const auto grid = shop::grid_for(std::vector{shop.horizon}, shop.horizon, 12);
        shop::PriceGuess guess;
        for (Index k = 0; k < grid.cells(); ++k) guess.prices.push_back(random.magnitude(1, 5));
        const auto prices = [&] {
            shop::PriceModel model(shop, windows, grid, 1);
            return model.prices_at(model.carried_over(guess).point, true);
        };

        const TimePrices whole = prices();
        for (Index j = 0; j < shop.size(); ++j) {
            const shop::ShopTask& task = shop.tasks[j];
            windows[j].cutoff = task.timing.end(task.timing.release()) + random.uniform(0, 200);
        }
        const TimePrices cut = prices();
        EXPECT_LE(cut.level, whole.level * (1 + 1e-12)) << seed;
        for (std::size_t k = 0; k < whole.costs.size(); ++k)
            EXPECT_LE(cut.costs[k], whole.costs[k] * (1 + 1e-12)) << seed;
        lowered += cut.level < 0.99 * whole.level;
    }
    EXPECT_GE(lowered, 20U);
}

}  // namespace
}  // namespace ingot::test
