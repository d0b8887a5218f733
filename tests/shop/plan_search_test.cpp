#include <gtest/gtest.h>

#include "ingot/generate.hpp"
#include "methods/plant/first_routes.hpp"
#include "shop/plans/headway.hpp"
#include "shop/plans/searcher.hpp"
#include "solve/shop/shop_units.hpp"
#include "support/experiments.hpp"
#include "support/plants.hpp"

namespace ingot::test {
namespace {

/// What one searcher finds with no proof beside it, and with no exact sharing of the resource.
Frontier searched_alone(const shop::Plant& plant) {
    const shop::plans::PlanModel model(plant);
    const shop::Extent extent = plant.extent_of_front();
    shop::plans::Goals goals(model, extent, {}, 0);
    shop::plans::Searcher searcher(model, extent, 0);
    Frontier plans;
    std::vector<shop::Draft> drafts;
    const auto draft_at = [&](double budget) {
        if (!plans.empty())
            return drafts[plan_within(plans, std::max(budget, plans.back().slow.resource)).tag];
        shop::Draft first;
        first_routes(plant, shop::plant::tour_of_kinds(plant),
                     [&](const shop::plant::Route& route, double) {
                         first = draft_of(route, plant);
                         return false;
                     });
        return first;
    };
    const Options options = unhurried();
    Limits limits(options);
    FrontierMerger merger;
    for (int round = 0; round < 12; ++round) {
        goals.update(plans, Polyline{{0, 0}});
        for (shop::plans::Find& find : searcher.work(3e4, goals, draft_at, limits)) {
            const Segment plan{find.point, find.point, static_cast<std::uint32_t>(drafts.size())};
            merger.merge_into(plans, {&plan, 1});
            drafts.push_back(std::move(find.draft));
        }
    }
    return plans;
}

TEST(PlanSearch, AloneReachesTheEndsOfTheOraclesFrontAndNeverBeatsIt) {
    std::size_t close = 0;
    sweep(80, with_plan(any_plant(3, 3, 2)), [&](const Problem& problem, Random&) {
        const ShopFront optimum = oracle::exact_shop_front(problem);
        const ShopUnits units(problem);
        const Frontier plans = searched_alone(shop::Plant(problem));
        const auto least_at = [&](double budget) {
            return static_cast<double>(optimum.time_at(budget + 1e-7 * (units.least + units.span)));
        };
        for (const Segment& plan : plans) {
            const Point point = units.to_user(plan.slow);
            EXPECT_GE(point.time + 1e-6 * (1 + std::abs(point.time)), least_at(point.resource));
        }
        bool is_close = !plans.empty();
        // Between its ends, a front needs the exact sharing.
        for (const double share : {0.0, 1.0}) {
            const double least = least_at(units.least + share * units.span) - units.origin;
            const double budget = (share + 0.05) * units.span;
            is_close = is_close && (std::isinf(least) ||
                                    (plans.back().slow.resource <= budget &&
                                     plan_within(plans, budget).slow.time <= 1.001 * least + 1e-6));
        }
        close += is_close ? 1 : 0;
    });
    EXPECT_GE(10 * close, 9 * scaled(80) - 9);
}

/// A search on one thread that is stopped after some polls has done the same work on any computer.
TEST(PlanSearch, TheFrontIsAboutAsGoodAsASearchOfOneBudget) {
#ifdef INGOT_SLOW_TESTS
    GTEST_SKIP() << "it takes seconds even in a release build";
#endif
    for (const char* family : {"forge", "unlike"}) {
        Problem problem = generate(family, 35, 1, default_growth, 3);
        problem.criterion = Criterion::tardiness;
        const Front whole = front(problem, stop_after(10'000));
        expect_real_plans(whole, 5);
        const auto [least, slowest] = whole.points.front();
        for (const double share : {0.0, 0.2, 0.5}) {
            const double budget = std::lerp(least, whole.points.back().resource, share);
            const Plan alone = solve(problem, Question::budget(budget), stop_after(1500));
            EXPECT_LE(time_at(whole.points, budget), alone.time + 0.1 * slowest) << family << share;
        }
    }
}

TEST(PlanSearch, ReachesAGapWithTheSameFrontOnAnyNumberOfThreads) {
    for (const char* family : {"forge", "returns"}) {
        const Problem problem = generate(family, 22, 1, default_growth, 2);
        std::array options{unhurried(1), unhurried(2)};
        options[0].gap = options[1].gap = 0.15;
        const Front one = front(problem, options[0]);
        EXPECT_EQ(one.proof.stop_reason, StopReason::gap);
        EXPECT_TRUE(one == front(problem, options[1])) << family;
    }
}

TEST(Headway, SmallGainsAddUpUntilTheyCount) {
    shop::plans::Headway headway(1, 1e6, {.plans = 0.001, .bound = 0.03});
    const auto note = [&](double time, double bound) {
        const auto moved = headway.note(Polyline{{0, 2 * time}, {10, time}}, Polyline{{0, bound}});
        return std::pair(moved.plans, moved.bound);
    };
    EXPECT_EQ(note(1000, 500), std::pair(true, true));
    EXPECT_EQ(note(999.4, 520), std::pair(false, false));
    EXPECT_EQ(note(998.8, 520), std::pair(true, false));
    EXPECT_EQ(note(998.8, 540), std::pair(false, true));
    EXPECT_EQ(note(998.8, 540), std::pair(false, false));
}

TEST(Headway, ASearchStallsOnlyIfItMayAndNothingHasMoved) {
    const auto reason_after = [](const Options& options) {
        Limits limits(options);
        limits.note_headway(false);
        return limits.reason();
    };
    // With no time, it has no patience either.
    EXPECT_EQ(reason_after({.time_limit = 0, .stop_when_stalled = true}), StopReason::stalled);
    EXPECT_EQ(reason_after({.time_limit = 0}), StopReason::finished);
    EXPECT_EQ(reason_after({}), StopReason::finished);
    EXPECT_TRUE(stops_when_stalled({}));
    EXPECT_FALSE(stops_when_stalled({.stop_when_stalled = false}));
}

}  // namespace
}  // namespace ingot::test
