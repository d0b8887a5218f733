#include <gtest/gtest.h>

#include "ingot/generate.hpp"
#include "methods/plant/first_routes.hpp"
#include "model/schedule.hpp"
#include "shop/plans/rebuilder.hpp"
#include "shop/plans/stretch_solver.hpp"
#include "support/experiments.hpp"
#include "support/plants.hpp"

namespace ingot::test {
namespace {

using shop::plans::Change;
using shop::plans::Style;

/// The parts of the search for plans, on the problem's own order.
struct Bench {
    Bench(const Problem& problem, Random& random) : plant(problem), draws(random.below(1000)) {
        plan.assign(draft_of(shop::plant::given_route(plant), plant));
        plan.rerun(10);
        objective.pricing = {plant.span / 2, random.uniform(0, 3), 0.5};
        objective.smoothing = model.mean_duration / 10;
        objective.update();
        focus.draw(model.jobs(), plan, draws);
    }

    /// The plan, by the evaluator.
    [[nodiscard]] Schedule evaluated() const {
        const shop::Draft draft = plan.draft();
        std::vector<Assignment> steps;
        for (const auto [machine, rows] : lanes_of(draft.order, model.rows())) {
            for (const Index row : rows) {
                const Job& job = plant.problem->jobs[row];
                const double share = draft.shares[row];
                steps.push_back(
                    {row, std::lerp(job.min_resource, job.max_resource, share), machine});
            }
        }
        return schedule(*plant.problem, steps);
    }

    shop::Plant plant;
    shop::plans::PlanModel model{plant};
    shop::plans::Draws draws;
    shop::plans::RunningPlan plan{model};
    shop::plans::Objective objective{model, plan};
    shop::plans::Focus focus{model};
    shop::plans::Styles styles{model};
    shop::plans::Moves moves{model, plan, objective, draws};
    shop::plans::Rebuilder rebuilder{model, plan, objective, draws};
};

/// Plants of real sizes, with tight deadlines, precedence, nights, modes and changeovers among
/// them.
Problem any_family(Random& random) {
    const std::string_view family = random.pick<std::string_view>(
        {"windows", "chains", "plant", "week", "settings", "returns", "reheat"});
    Problem problem =
        generate(family, 10 + random.below(40), static_cast<std::int64_t>(random.below(1000)),
                 default_growth, family == "chains" ? 1 : 1 + random.below(3));
    problem.criterion =
        random.pick({Criterion::makespan, Criterion::weighted_completion, Criterion::tardiness});
    return problem;
}

TEST(RunningPlan, KeepsWhatTheEvaluatorFindsThroughEveryStyleOfMove) {
    std::size_t compared = 0;
    sweep(100, any_family, [&](const Problem& problem, Random& random) {
        Bench bench(problem, random);
        for (int k = 0; k < 400; ++k) {
            const Style& style = bench.styles.draw(bench.draws);
            bench.styles.reward(0, 100);
            const double before = bench.objective.value();
            const double time = bench.plan.point().time;
            double rise = 0;
            if (style.action == Style::Action::rebuild) {
                rise = bench.rebuilder.rebuild(style, bench.focus, bench.model.scale());
            } else if (const std::span<const Change> changes = bench.moves.draw(style, bench.focus);
                       !changes.empty()) {
                rise = bench.objective.rise_of(changes, bench.model.scale());
                if (std::isfinite(rise)) bench.objective.apply(changes);
            }
            // The smooth maximum undervalues a fall of the makespan by very many times its
            // smoothing.
            const double error = (std::isinf(rise) ? 0 : rise) - (bench.objective.value() - before);
            const bool fell_far = !bench.model.is_sum &&
                                  bench.plan.point().time < time - 100 * bench.objective.smoothing;
            ASSERT_LE(fell_far ? -error : std::abs(error), 1e-6 * (std::abs(before) + 1)) << k;
        }
        const auto [run, parts, violations] = bench.evaluated();
        for (const Violation& violation : violations)
            EXPECT_TRUE(violation.kind == Violation::Kind::deadline ||
                        violation.kind == Violation::Kind::after)
                << static_cast<int>(violation.kind);
        if (!bench.plan.keeps_limits()) return;
        ++compared;
        EXPECT_TRUE(violations.empty() || bench.model.has_precedence);
        EXPECT_NEAR(bench.plant.least_resource + bench.plan.point().resource, run.resource, 1e-6);
        EXPECT_NEAR(time_origin(problem) + bench.plan.point().time, run.time,
                    1e-8 * (run.time + 1));
    });
    EXPECT_GE(2 * compared, scaled(100));
}

TEST(RunningPlan, AnEstimateIsNeverTooHighWithoutCaps) {
    const auto uncapped = [](Random& random) {
        Problem problem = any_family(random);
        for (Job& job : problem.jobs) {
            job.deterioration_cap.reset();
            job.deterioration /= 20;
        }
        problem.downtime.clear();
        return problem;
    };
    std::size_t inexact = 0;
    sweep(50, uncapped, [&](const Problem& problem, Random& random) {
        Bench bench(problem, random);
        for (int k = 0; k < 300; ++k) {
            const Style& style = bench.styles.draw(bench.draws);
            if (style.action == Style::Action::rebuild) continue;
            for (const Change& change : bench.moves.draw(style, bench.focus)) {
                const shop::plans::Trial estimate = bench.plan.estimate(change);
                const shop::plans::Trial exact = bench.plan.try_out(change, HUGE_VAL);
                ASSERT_NEAR(estimate.resource, exact.resource, 1e-9);
                ASSERT_LE(estimate.end, exact.end + 1e-6);
                ASSERT_LE(estimate.cost, exact.cost + 1e-6 + 1e-9 * bench.plan.cost());
                inexact += estimate.end < exact.end - 1e-6 ? 1 : 0;
            }
        }
    });
    EXPECT_GT(inexact, scaled(50));
}

TEST(StretchSolver, FindsTheOraclesBestOrderAndSharesAtAPrice) {
    const auto one_lane = [](Random& random) {
        const ShopShape shape{
            .jobs = 4, .releases = random.one_in(2), .caps = random.one_in(2), .changeovers = true};
        return summed([&](Random& own) { return make_shop(shape, own); }, true)(random);
    };
    std::size_t improved = 0;
    sweep(40, one_lane, [&](const Problem& problem, Random& random) {
        Bench bench(problem, random);
        const double price = random.uniform(0.1, 3);
        bench.objective.pricing = {0, price};
        shop::plans::StretchSolver solver(bench.model, bench.plan, bench.objective);
        improved += solver.improve({0, 1}, 4) ? 1 : 0;
        const Plan run = bench.evaluated().plan;
        const auto least =
            static_cast<double>(oracle::exact_shop_front(problem).least_price(price));
        EXPECT_NEAR(run.time + price * run.resource, least, 1e-6 * (least + 1));
    });
    EXPECT_GE(2 * improved, scaled(40));
}

}  // namespace
}  // namespace ingot::test
