#include <gtest/gtest.h>

#include "ingot/evaluate.hpp"
#include "model/schedule.hpp"
#include "support/refusal.hpp"
#include "support/shop_checks.hpp"
#include "support/sweep.hpp"
#include "support/tolerance.hpp"

namespace ingot::test {
namespace {

using io_test::refuses;

Job timed(std::string name, double base, std::optional<double> deadline) {
    return {.name = std::move(name),
            .base_time = base,
            .compression = 1,
            .max_resource = 2,
            .deadline = deadline};
}

TEST(ShopQuestions, AreAnsweredBestByASearchAndByASavedFront) {
    sweep(400, summed(any_shop(2, 4), true), [](const Problem& problem, Random& random) {
        const ShopFront optimum = oracle::exact_shop_front(problem);
        if (optimum.curves.empty()) return;
        const Front whole = front(problem, unhurried());
        const Point vertex = whole.points[random.below(whole.points.size())];
        const auto [first, last] = std::pair(whole.points.front(), whole.points.back());
        for (const Question question :
             {Question::budget(vertex.resource),
              Question::budget(random.uniform(first.resource, last.resource + 1)),
              Question::deadline(vertex.time),
              Question::deadline(random.uniform(last.time, first.time + 3)),
              Question::deadline(HUGE_VAL), Question::price(random.magnitude(-1, 1)),
              Question::price(0)}) {
            expect_best(problem, question, solve(problem, question, unhurried()), optimum);
            expect_best(problem, question, solve(whole, question), optimum);
        }
        for (const auto& [question, nearest] :
             {std::pair(Question::budget(first.resource - 0.01), first.resource),
              std::pair(Question::deadline(last.time * 0.999 -
                                           0.01 * (1 + problem.jobs[0].weight +
                                                   problem.jobs[1].weight + first.time)),
                        last.time)}) {
            try {
                (void)solve(problem, question, unhurried());
                ADD_FAILURE() << "a plan for " << question.value;
            } catch (const InfeasibleError& error) {
                EXPECT_NEAR(error.nearest(), nearest, 1e-9 * nearest + 1e-11 * first.time);
            }
        }
    });
}

TEST(ShopQuestions, ATooSmallBudgetIsToldTheLeastThatWorks) {
    const Problem problem{{timed("A", 10, 9), timed("B", 5, std::nullopt)}};
    EXPECT_TRUE(refuses<InfeasibleError>([&] { (void)solve(problem, Question::budget(0.5)); },
                                         {"budget of 0.5", "any plan uses is 1", "deadlines"}));
    EXPECT_THROW((void)front(problem).time_at(0.5), InfeasibleError);
}

TEST(ShopQuestions, APlanAtAJumpIsHeldToTheBoundAfterIt) {
    Front saved = front({{{"A", 6, 2, 1, 4}, {.name = "B", .base_time = 4, .deadline = 8}}});
    saved.lower_bound = {{0, 18}, {2, 16}, {2, 6}, {4, 6}};
    saved.proof = {.gap = 0.25};
    EXPECT_NEAR(solve(saved, Question::budget(2)).proof.gap, 0.25, 1e-9);
    EXPECT_EQ(solve(saved, Question::budget(1)).proof.status, Status::optimal);
}

TEST(ShopQuestions, AStoppedSearchGivesBoundsThatHold) {
    std::size_t open = 0;
    sweep(300, summed(any_shop(3, 4), true), [&](const Problem& problem, Random& random) {
        const ShopFront optimum = oracle::exact_shop_front(problem);
        if (optimum.curves.empty()) return;
        const Front whole = front(problem, unhurried());
        const auto [first, last] = std::pair(whole.points.front(), whole.points.back());
        for (const Question question :
             {Question::budget(random.uniform(first.resource, last.resource + 1)),
              Question::deadline(random.uniform(last.time, first.time + 3)), Question::price(1)}) {
            try {
                const Plan plan = solve(problem, question, stop_after(random.below(6)));
                expect_true_bounds(problem, question, plan, optimum);
                open += plan.bound < plan.time;
            } catch (const UndecidedError&) {
                continue;
            }
        }
    });
    EXPECT_GE(5 * open, scaled(300));
}

TEST(ShopQuestions, ASearchIsNoWorseThanThePlanItStartsFrom) {
    sweep(100, summed(any_shop(5, 7), true), [](const Problem& problem, Random&) {
        const Question question = Question::budget(resource_range(problem).high);
        Options options = stop_after(0);
        Plan best;
        try {
            best = solve(problem, question, unhurried());
        } catch (const NoPlanError&) {
            return;
        }
        options.start_from = {given_order(problem), assignments_of(best)};
        EXPECT_LE(solve(problem, question, options).time,
                  best.time + Tolerance(problem).time(best.time));
    });
}

TEST(ShopQuestions, APlanToStartFromMustRunEveryJob) {
    const Problem problem{{timed("A", 10, 9), timed("B", 5, std::nullopt)}};
    EXPECT_TRUE(refuses([&] { (void)front(problem, {.start_from = {{{0, 1}}}}); }, {"'B'"}));
}

TEST(ShopMerge, RangesMakeTheWholeFront) {
    sweep(250, summed(any_shop(3, 4), true), [](const Problem& problem, Random& random) {
        const ShopFront optimum = oracle::exact_shop_front(problem);
        if (optimum.curves.empty()) return;
        const Range all = resource_range(problem);
        const Front whole = front(problem, unhurried());
        std::vector<double> cuts{all.low, all.high, random.uniform(all.low, all.high),
                                 whole.points[random.below(whole.points.size())].resource};
        std::ranges::sort(cuts);
        std::vector<Front> parts;
        for (std::size_t k = 1; k < cuts.size(); ++k) {
            Options options = unhurried();
            options.range = {cuts[k - 1], cuts[k]};
            try {
                parts.push_back(front(problem, options));
            } catch (const InfeasibleError&) {
                EXPECT_LT(cuts[k], whole.points.front().resource);
            }
        }
        random.shuffle(parts);
        EXPECT_TRUE(missing_ranges(parts).empty());
        expect_exact(merge(parts), optimum);
        expect_valid(merge(std::span(parts).first(1)), optimum);
    });
}

TEST(NoPlan, NamesAMinimalSetAndTheLeastDelay) {
    std::size_t seen = 0;
    std::size_t settled = 0;
    const auto make = [](Random& random) {
        ShopShape shape = any_shape(3 + random.below(3), random);
        shape.deadlines = true;
        shape.numbers = Numbers::whole;
        Problem problem = make_shop(shape, random);
        for (Job& job : problem.jobs) {
            if (job.deadline)
                job.deadline =
                    std::max(*job.deadline - 4, job.release.value_or(problem.start_time + 1));
        }
        problem.keep_order = random.one_in(8);
        return problem;
    };
    sweep(200, make, [&](const Problem& problem, Random&) {
        if (oracle::has_plan(problem)) return;
        try {
            (void)front(problem, unhurried());
            ADD_FAILURE() << "a plan was found";
        } catch (const NoPlanError& error) {
            SCOPED_TRACE(error.what());
            ++seen;
            ASSERT_TRUE(std::isfinite(error.nearest()));
            Problem reduced = problem;
            for (std::size_t j = 0; j < problem.jobs.size(); ++j) {
                if (std::ranges::count(error.jobs(), j) == 0) reduced.jobs[j].deadline.reset();
            }
            EXPECT_FALSE(oracle::has_plan(reduced));
            const auto has_plan_with = [](Problem changed, std::size_t job,
                                          std::optional<double> deadline) {
                changed.jobs[job].deadline = deadline;
                return oracle::has_plan(changed);
            };
            for (const std::size_t job : error.jobs())
                EXPECT_TRUE(has_plan_with(reduced, job, std::nullopt));
            EXPECT_TRUE(has_plan_with(reduced, error.jobs().front(), error.nearest() + 1e-9));
            EXPECT_FALSE(has_plan_with(reduced, error.jobs().front(), error.nearest() - 1e-5));
            if (std::string_view(error.what()).ends_with("then a plan exists")) {
                ++settled;
                EXPECT_TRUE(has_plan_with(problem, error.jobs().front(), error.nearest() + 1e-9));
            }
        }
    });
    EXPECT_GE(5 * seen, scaled(200));
    EXPECT_GE(5 * settled, seen);
}

TEST(NoPlan, SaysWhichDeadlineToMove) {
    const Problem problem{{timed("first", 10, 12), timed("second", 10, 15), timed("third", 3, 90)}};
    EXPECT_TRUE(
        refuses<NoPlanError>([&] { (void)front(problem); },
                             {"'first' and 'second' cannot both",
                              "'second' would have to be 1 later, at 16; then a plan exists"}));
}

TEST(ShopEvaluate, ListsEachBrokenLimit) {
    Problem problem{{timed("A", 10, std::nullopt), timed("B", 5, 4)}};
    problem.jobs[0].after = {"B"};
    const Evaluation result = evaluate(problem, given_order(problem));
    ASSERT_EQ(result.broken.size(), 2U);
    EXPECT_EQ(std::tuple(result.broken[0].column, result.broken[0].job, result.broken[0].by),
              std::tuple("after", 0U, 15.0));
    EXPECT_EQ(std::tuple(result.broken[1].column, result.broken[1].job, result.broken[1].by),
              std::tuple("deadline", 1U, 11.0));
    EXPECT_EQ(result.fastest.resource, 1);
    EXPECT_EQ(result.time_saved, 0);

    problem.jobs[1].deadline = 2;
    EXPECT_TRUE(refuses<NoPlanError>([&] { (void)evaluate(problem, given_order(problem)); },
                                     {"'B' cannot", "in the given plan, job 'B' ends 13 after"}));
}

TEST(ShopEvaluate, ComparesAnyPlanWithTheBest) {
    sweep(200, summed(any_shop(2, 4), true), [](const Problem& problem, Random& random) {
        const ShopFront optimum = oracle::exact_shop_front(problem);
        if (optimum.curves.empty()) return;
        std::vector<Assignment> plan = given_order(problem);
        for (Assignment& step : plan)
            step.resource = random.pick({step.resource, problem.jobs[step.job].max_resource});
        if (!problem.keep_order) random.shuffle(plan);
        for (const Evaluation& result :
             {evaluate(problem, plan, unhurried()), evaluate(front(problem, unhurried()), plan)}) {
            const Plan& own = result.plan;
            expect_best(problem, Question::budget(std::max(own.resource, result.fastest.resource)),
                        result.fastest, optimum);
            expect_best(problem, Question::deadline(std::max(own.time, result.cheapest.time)),
                        result.cheapest, optimum);
            if (result.broken.empty()) {
                EXPECT_LE(std::abs(result.time_saved - (own.time - result.fastest.time)),
                          4 * Tolerance(problem).time(own.time));
            }
        }
    });
}

TEST(ShopValidation, NamesTheJobAndTheCause) {
    const Problem valid{{timed("first", 10, 50), timed("second", 10, 50), timed("third", 10, 50)}};
    const auto expect_refusal = [&](const auto& change,
                                    std::initializer_list<std::string_view> phrases) {
        Problem problem = valid;
        change(problem, problem.jobs);
        EXPECT_TRUE(refuses([&] { (void)front(problem); }, phrases));
    };
    expect_refusal([](auto&, auto& jobs) { jobs[0].after = {"thrid"}; },
                   {"'first', after", "'thrid'", "did you mean 'third'"});
    expect_refusal(
        [](auto&, auto& jobs) { jobs[1].after = {"third"}, jobs[2].after = {"first", "second"}; },
        {"cycle", "'second' is after 'third', which is after 'second'"});
    expect_refusal([](auto&, auto& jobs) { jobs[1].release = 60; },
                   {"'second', deadline", "before its release at 60"});
    expect_refusal([](auto&, auto& jobs) { jobs[2].deterioration_cap = -1; },
                   {"'third', deterioration_cap", "0 or more"});
    expect_refusal(
        [](auto& problem, auto& jobs) { problem.keep_order = true, jobs[0].after = {"third"}; },
        {"'first'", "to be kept"});
    expect_refusal([](auto& problem, auto&) { problem.changeovers = {{"a", "b", -1}}; },
                   {"from 'a' to 'b' takes -1"});
    expect_refusal(
        [](auto& problem, auto&) { problem.changeovers = {{"a", "b", 1}, {"A", "B", 2}}; },
        {"given twice"});
    expect_refusal([](auto&, auto& jobs) { jobs[1].weight = -1; },
                   {"'second', weight", "0 or more"});
    expect_refusal([](auto& problem, auto&) { problem.criterion = Criterion::tardiness; },
                   {"no job has a due time"});
    expect_refusal(
        [](auto& problem, auto& jobs) {
            problem.criterion = Criterion::weighted_completion, jobs[2].weight = 1e295;
        },
        {"'third'", "1e290"});
}

TEST(ShopValidation, RefusesTimesThatOverflow) {
    Problem problem;
    for (int k = 0; k < 40; ++k)
        problem.jobs.push_back(
            {.name = std::to_string(k), .base_time = 1, .deterioration = 1e10, .release = 1});
    EXPECT_TRUE(refuses([&] { (void)front(problem); }, {"1e300 at job"}));
}

TEST(ShopSchedule, ShowsChangeoversWaitsAndColdJobs) {
    Problem problem{{{.name = "A", .base_time = 4, .release = 3, .deadline = 7, .kind = "KĘS"},
                     {.name = "B",
                      .base_time = 2,
                      .deterioration = 1,
                      .release = 0,
                      .deterioration_cap = 6,
                      .kind = "slab"}}};
    problem.changeovers = {{"(Start)", "kęs", 1}, {"kęs", "SLAB", 5}, {"slab", "kęs", 100}};
    const Plan plan = run_plan(problem, given_order(problem));
    const auto facts = [](const PlannedJob& job) {
        return std::tuple(job.changeover, job.idle, job.start, job.end, job.cold,
                          job.deadline_binds);
    };
    EXPECT_EQ(facts(plan.jobs[0]), std::tuple(1, 2, 3, 7, false, true));
    EXPECT_EQ(facts(plan.jobs[1]), std::tuple(5, 0, 12, 20, true, false));
}

TEST(ShopSchedule, ADeadlineThatIsMissedOnlyByRoundingIsKept) {
    const Problem problem{{{.name = "A", .base_time = 0.1, .deadline = 0.1},
                           {.name = "B", .base_time = 0.2, .deadline = 0.3}}};
    EXPECT_TRUE(solve(problem, Question::budget(0)).jobs.back().deadline_binds);
}

}  // namespace
}  // namespace ingot::test
