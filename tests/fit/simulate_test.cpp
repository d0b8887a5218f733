#include "ingot/simulate.hpp"

#include <gtest/gtest.h>

#include "ingot/solve.hpp"
#include "model/criteria.hpp"
#include "support/logs.hpp"
#include "support/refusal.hpp"

namespace ingot::simulate_test {
namespace {

using test::Process;
using test::Random;

Problem jobs_of(const Kinds& kinds, std::string table) {
    return read_jobs({"jobs.csv", std::move(table)}, {.kinds = kinds}).problem;
}

TEST(Simulation, WithNothingVariedItIsThePlan) {
    for (const Criterion criterion : all_criteria) {
        Random random(1);
        Problem problem{.criterion = criterion,
                        .start_time = 5,
                        .changeovers = {{"a", "b", 3}, {start_kind, "a", 2}},
                        .machines = 2};
        std::vector<Assignment> assignments;
        for (std::size_t k = 0; k < 12; ++k) {
            Job job{std::to_string(k), random.uniform(10, 30), random.uniform(0, 0.4), 1, 5};
            if (k % 3 != 0) job.release = random.uniform(0, 150);
            if (k % 2 != 0) job.deterioration_cap = 6;
            if (k % 4 != 0) job.due = random.uniform(50, 150);
            job.deadline = 160;
            job.kind = random.pick({"a", "b"});
            job.weight = random.uniform(1, 3);
            problem.jobs.push_back(job);
            assignments.push_back({k, random.uniform(0, 5), random.below(2)});
        }
        const Plan plan = run_plan(problem, assignments);
        const Simulation still =
            simulate(problem, plan, {.scatter = 0, .deadline = plan.time, .runs = 3});
        EXPECT_NEAR(still.low, plan.time, 1e-9);
        EXPECT_NEAR(still.high, plan.time, 1e-9);
        EXPECT_EQ(still.deadline_chance, 1);
        EXPECT_EQ(still.chance_of_all, 0);
        for (const Risk& risk : still.risks)
            EXPECT_EQ(risk.chance, plan.jobs[risk.job].end <= risk.limit ? 1 : 0);
    }
}

TEST(Simulation, OneJobHasTheLognormalRange) {
    const Problem problem{.jobs = {{.name = "A", .base_time = 100, .deadline = 110}}};
    const Plan plan = solve(problem, Question::budget(0));
    const Simulation found = simulate(problem, plan, {.scatter = 0.1, .runs = 100'000});
    // The logarithm has the deviation sqrt(log 1.01), and the mean log 100 - log(1.01) / 2.
    EXPECT_NEAR(found.low, 84.45, 0.2);
    EXPECT_NEAR(found.high, 117.25, 0.25);
    EXPECT_NEAR(found.risks.at(0).chance, 0.8426, 0.004);
    EXPECT_EQ(found, simulate(problem, plan, {.scatter = 0.1, .runs = 100'000}));
    EXPECT_NE(found.low, simulate(problem, plan, {.scatter = 0.1, .runs = 100'000, .seed = 2}).low);
    EXPECT_EQ(simulate(problem, plan, {.scatter = 0.1, .interrupt = [] { return true; }}).runs,
              100U);
}

TEST(Simulation, TheRangeHoldsNinetyPerCentOfFreshRuns) {
    Random random(2);
    for (const auto& [truth, runs] :
         {std::pair(Process{.base = 40, .rate = 0.1, .noise = 3}, 10U),
          {Process{.base = 40, .rate = 0.2, .cap = 20, .noise = 0, .share = 0.08}, 100U}}) {
        constexpr int logs = 250;
        constexpr int shifts = 20;
        double inside = 0;
        for (int trial = 0; trial < logs; ++trial) {
            const Kinds kinds = kinds_of(fit(truth.log(random, runs)));
            const Problem problem =
                jobs_of(kinds, "kind,quantity,min_resource,max_resource\nslab,6,0,10\n");
            const Plan plan = solve(problem, Question::budget(25), {.threads = 1});
            const Simulation found = simulate(problem, plan, {.kinds = kinds, .runs = 500});
            for (int shift = 0; shift < shifts; ++shift) {
                double time = 0;
                for (const PlannedJob& job : plan.jobs)
                    time += truth.draw(random, time, job.resource);
                inside += found.low <= time && time <= found.high;
            }
        }
        EXPECT_NEAR(inside / (logs * shifts), 0.9, 0.03) << runs;
    }
}

TEST(Simulation, OnlyInheritedNumbersAreDrawn) {
    const Kinds kinds{{"slab", {{"base_time", 1}, {"base_time_margin", 0.196}}, "h"}};
    Problem problem{.jobs = {{.name = "A", .base_time = 60, .kind = "Slab"}}};
    const Plan plan = solve(problem, Question::budget(0));
    const SimulationOptions options{.kinds = kinds, .time_unit = "min"};
    EXPECT_NEAR(simulate(problem, plan, options).high, 60 + 1.645 * 6, 0.4);
    problem.jobs[0].base_time = 61;
    EXPECT_FALSE(can_simulate(problem, options));
    EXPECT_TRUE(io_test::refuses([&] { simulate(problem, plan, options); }, {"needs a scatter"}));
    EXPECT_TRUE(io_test::refuses([&] { simulate(problem, plan, {.scatter = -1}); }, {"0 or more"}));
}

TEST(Simulation, APlanBeyondTheLogIsNamed) {
    const Kinds kinds{{"slab",
                       {{"base_time", 60},
                        {"compression", 1},
                        {"max_resource", 20},
                        {"least_wait", 3},
                        {"most_wait", 100},
                        {"least_resource", 0},
                        {"most_resource", 10}}}};
    const Problem problem = jobs_of(kinds, "kind,quantity\nslab,4\n");
    const auto warnings_for = [&](double amount) {
        const std::vector<Assignment> plan{{0, amount}, {1, 10}, {2, 0}, {3, 0}};
        return beyond_log(problem, run_plan(problem, plan), kinds);
    };
    EXPECT_EQ(warnings_for(10),
              std::vector<std::string>{
                  R"(job "slab-4" waits 160, but the log of "slab" has seen only 3 to 100)"});
    EXPECT_EQ(warnings_for(20).at(0),
              R"(job "slab-1" gets a resource of 20, but the log of "slab" has seen only 0 to 10)");
}

}  // namespace
}  // namespace ingot::simulate_test
