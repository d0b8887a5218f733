#include "shop/timing.hpp"

#include <gtest/gtest.h>

#include "support/sweep.hpp"

namespace ingot::test {
namespace {

TEST(Timing, AgreesWithTheEvaluatorAndItsOwnInverse) {
    sweep(300, any_shop(1, 1), [](Problem problem, Random& random) {
        Job job = problem.jobs[0];
        job.kind.clear();
        const shop::Timing timing(job, problem.start_time, job.min_resource, job.max_resource);
        const double ready = random.uniform(0, 40);
        const double share = random.uniform(0, 1);
        problem.jobs = {{.name = "before it", .base_time = ready, .release = problem.start_time},
                        job};
        const double amount = std::lerp(job.min_resource, job.max_resource, share);
        const Plan plan = run_plan(problem, std::vector<Assignment>{{0, 0}, {1, amount}});

        const double end = timing.end(ready, share);
        EXPECT_NEAR(problem.start_time + end, plan.jobs[1].end,
                    1e-12 * (1 + std::abs(problem.start_time) + end));
        EXPECT_NEAR(timing.start_for(end, share), std::max(ready, timing.release()),
                    1e-12 * (1 + end));
    });
}

TEST(Timing, HasKinksAtTheReleaseAndWhereTheCapHolds) {
    const shop::Timing timing(
        {.base_time = 10, .deterioration = 0.5, .release = 7, .deterioration_cap = 4}, 2, 0, 0);
    EXPECT_EQ(std::pair(timing.release(), timing.cold_from()), std::pair(5.0, 13.0));
    EXPECT_EQ(std::tuple(timing.slope(4), timing.slope(6), timing.slope(14)),
              std::tuple(0, 1.5, 1));
}

}  // namespace
}  // namespace ingot::test
