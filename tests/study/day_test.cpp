#include "ingot/day.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <map>

#include "ingot/generate.hpp"
#include "support/plants.hpp"
#include "support/refusal.hpp"
#include "support/shop_checks.hpp"
#include "support/sweep.hpp"

namespace ingot::test {
namespace {

/// A question for some budget along the problem's front.
Question any_budget(const Problem& problem, Random& random) {
    const std::vector<Point> points = front(problem, unhurried()).points;
    return Question::budget(random.uniform(points.front().resource, points.back().resource));
}

double last_end(const Plan& plan) { return std::ranges::max(plan.jobs, {}, &PlannedJob::end).end; }

void expect_close(double one, double other) {
    EXPECT_NEAR(one, other, 1e-7 * (1 + std::abs(other)));
}

/// Counts the jobs that change machine or are out of order, by trying every subset of the others.
std::size_t fewest_moves(const Plan& before, const Plan& after) {
    std::map<std::string, std::pair<std::size_t, std::size_t>> old_places;
    for (std::size_t k = 0; k < before.jobs.size(); ++k)
        old_places[before.jobs[k].name] = {before.jobs[k].machine, k};
    std::size_t most_kept = 0;
    for (std::size_t subset = 0; subset < std::size_t{1} << after.jobs.size(); ++subset) {
        std::map<std::size_t, std::vector<std::size_t>> places;
        bool is_kept = true;
        for (std::size_t k = 0; k < after.jobs.size(); ++k) {
            if ((subset >> k & 1) == 0) continue;
            const auto [machine, place] = old_places.at(after.jobs[k].name);
            places[machine].push_back(place);
            is_kept &= machine == after.jobs[k].machine && std::ranges::is_sorted(places[machine]);
        }
        if (is_kept) most_kept = std::max<std::size_t>(most_kept, std::popcount(subset));
    }
    return after.jobs.size() - most_kept;
}

TEST(Day, ThatRunsAsPlannedIsReplannedWithNoChange) {
    sweep(120, with_plan(any_plant(2, 5, 3)), [](const Problem& problem, Random& random) {
        const Question question = any_budget(problem, random);
        const Plan morning = solve(problem, question, unhurried());
        const double now = random.uniform(problem.start_time, last_end(morning));
        const Replanned noon = replan(problem, {.now = now, .previous = in_force(morning)});
        EXPECT_EQ(noon.warnings, std::vector<std::string>());
        const Plan plan = solve(noon.problem, Question::budget(question.value * (1 + 1e-12)),
                                {in_force(morning)}, unhurried());
        EXPECT_EQ(plan.moved, std::vector<std::string>());
        expect_close(plan.time, morning.time);
        EXPECT_EQ(whole_day(plan).size(), morning.jobs.size());
        for (const PlannedJob& job : plan.jobs) EXPECT_GE(job.start, now - 1e-9);
        for (const PlannedJob& job : plan.past) EXPECT_LT(job.start, now);
    });
}

TEST(Day, ANearbyPlanIsRealStaysWithinItsShareAndClaimsOnlyWhatHolds) {
    std::size_t worse = 0;
    sweep(120, with_plan(any_plant(3, 4, 2)), [&](const Problem& problem, Random& random) {
        Problem other = problem;
        other.criterion = problem.criterion == Criterion::makespan ? Criterion::total_completion
                                                                   : Criterion::makespan;
        const Plan before = solve(other, Question::deadline(HUGE_VAL), unhurried());
        const Question question = any_budget(problem, random);
        const double share = random.pick({0.0, 0.02, 0.3});
        const Plan plan = solve(problem, question, {in_force(before), share}, unhurried());
        const Plan best = solve(problem, question, unhurried());
        expect_steady(problem, plan);
        EXPECT_LE(plan.resource, question.value * (1 + 1e-12));
        EXPECT_LE(plan.time, best.time + (share + 1e-8) * std::abs(best.time));
        EXPECT_LE(plan.bound.value(), best.time + 1e-9 * std::abs(best.time));
        EXPECT_EQ(plan.moved.value().size(), fewest_moves(before, plan));
        EXPECT_LE(plan.moved->size(), fewest_moves(before, best));
        if (plan.time <= best.time + 1e-7 * std::abs(best.time)) return;
        ++worse;
        EXPECT_EQ(plan.proof.status, Status::bounded);
    });
    EXPECT_GE(20 * worse, scaled(120) - 10);
}

TEST(Day, AmountsInStepsKeepTheBudgetAndEveryLimit) {
    std::size_t found = 0;
    sweep(150, with_plan(any_day(2, 4, 2)), [&](const Problem& problem, Random& random) {
        const Question question = any_budget(problem, random);
        const double step = random.pick({0.1, 1.0, 2.5});
        Plan plan;
        try {
            plan = solve(problem, question, {.resource_step = step}, unhurried());
        } catch (const UndecidedError&) {
            return;
        }
        ++found;
        const oracle::ShopRun run = oracle::exact_shop_run(problem, plan);
        EXPECT_TRUE(run.is_allowed);
        expect_close(plan.time, static_cast<double>(run.time));
        EXPECT_LE(run.resource, question.value * (1 + 1e-12));
        for (std::size_t k = 0; k < plan.jobs.size(); ++k) {
            const Job& job = problem.jobs[plan.jobs[k].index];
            const double steps = (plan.jobs[k].resource - job.min_resource) / step;
            expect_close(steps, std::round(steps));
            EXPECT_LE(run.ends[k], job.deadline.value_or(HUGE_VAL) + 1e-7);
        }
        const double best = plan.unrounded.value().time;
        if (plan.proof.status == Status::optimal) expect_close(plan.time, best);
    });
    EXPECT_GE(3 * found, 2 * scaled(150));
}

TEST(Day, AJobsWaitsAddUpAndEachCureMeetsTheTarget) {
    std::size_t cures = 0;
    sweep(120, with_plan(any_day(3, 5, 2)), [&](const Problem& problem, Random& random) {
        const Plan plan = solve(problem, any_budget(problem, random), unhurried());
        const PlannedJob& job = plan.jobs[random.below(plan.jobs.size())];
        const double target = std::lerp(problem.start_time, job.end, 0.85);
        const Explanation why = explain(problem, plan, job.name, target, unhurried());
        double waited = 0;
        for (const Explanation::Wait& wait : why.waits) waited += wait.time;
        expect_close(std::max(problem.start_time, job.release.value_or(-HUGE_VAL)) + waited,
                     job.start);
        for (const auto* cure : {&why.with_resource, &why.with_delays}) {
            if (!*cure) continue;
            ++cures;
            const Plan& cured = (*cure)->plan;
            expect_steady(problem, cured);
            EXPECT_LE(std::ranges::find(cured.jobs, job.name, &PlannedJob::name)->end,
                      target + 1e-9 * (1 + std::abs(target)));
            expect_close(plan.resource + (*cure)->more_resource, cured.resource);
        }
    });
    EXPECT_GE(4 * cures, scaled(120));
}

TEST(Day, ALargeReplanKeepsWhatIsFrozenAndPlacesTheRushOrder) {
    Problem problem = generate("forge", scaled(120), 1, default_growth, 3);
    problem.criterion = Criterion::tardiness;
    const Plan morning = solve(problem, Question::price(1), stop_after(60));
    const double now = last_end(morning) / 3;
    problem.jobs.push_back(
        {.name = "rush", .base_time = 30, .release = now, .weight = 50, .due = now + 30});
    const Problem noon =
        replan(problem, {.now = now, .previous = in_force(morning), .freeze = 90}).problem;
    const Plan plan = solve(noon, Question::price(1), {in_force(morning)}, stop_after(60));
    expect_steady(noon, plan);
    const std::vector<PlannedJob> day = whole_day(plan);
    ASSERT_EQ(day.size(), morning.jobs.size() + 1);
    const auto place_of = [](const std::vector<PlannedJob>& jobs, const std::string& name) {
        const auto job = std::ranges::find(jobs, name, &PlannedJob::name);
        return std::pair(job->machine,
                         job - std::ranges::find(jobs, job->machine, &PlannedJob::machine));
    };
    for (const PlannedJob& job : morning.jobs) {
        if (job.start < now + 90) {
            EXPECT_EQ(place_of(day, job.name), place_of(morning.jobs, job.name)) << job.name;
        }
    }
}

Problem three_jobs() {
    return {{{.name = "A", .base_time = 10, .compression = 1, .max_resource = 4, .deadline = 11},
             {.name = "B", .base_time = 20},
             {.name = "C", .base_time = 5}}};
}

TEST(Day, ARunningJobEndsNoSoonerThanNowAndABrokenLimitIsOnlyReported) {
    const Replanned late = replan(three_jobs(), {.now = 15, .actual = {{"A", 0, {}, 3}}});
    ASSERT_EQ(late.warnings.size(), 1U);
    EXPECT_NE(late.warnings[0].find("after its deadline of 11"), std::string::npos);
    const Plan plan = solve(late.problem, Question::budget(3));
    EXPECT_EQ(std::tuple(plan.time, plan.resource), std::tuple(40, 3));
    EXPECT_EQ(plan.past.at(0).state, PlannedJob::State::running);
}

TEST(Day, ActualTimesThatCannotBeAreRefused) {
    const auto refuses = [](std::vector<Actual> actual, const std::string& cause) {
        return io_test::refuses<InputError>(
            [&] { replan(three_jobs(), {.now = 50, .actual = actual}); }, {cause});
    };
    EXPECT_TRUE(refuses({{"A", 0, 10}, {"B", 5, 25}}, "job \"A\" ran there until 10"));
    EXPECT_TRUE(refuses({{"A", 0}, {"B", 20}}, "has not ended"));
    EXPECT_TRUE(refuses({{"A", 9, 4}}, "before it started"));
    EXPECT_TRUE(refuses({{"A", 60}}, "only 50 now"));
    EXPECT_TRUE(refuses({{"D", 0}}, "no such job"));
}

TEST(Day, ABufferLengthensEveryJobByItsShare) {
    const Plan plan = solve(with_buffer(three_jobs(), 0.1), Question::budget(4));
    EXPECT_DOUBLE_EQ(plan.time, 1.1 * (6 + 20 + 5));
}

}  // namespace
}  // namespace ingot::test
