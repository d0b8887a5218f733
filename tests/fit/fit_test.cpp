#include "ingot/fit.hpp"

#include <gtest/gtest.h>

#include <set>

#include "support/logs.hpp"
#include "support/refusal.hpp"

namespace ingot::fit_test {
namespace {

using test::Process;
using test::Random;
using Reason = LeftOutRun::Reason;

bool holds(const std::optional<Estimate>& estimate, double truth) {
    return estimate && estimate->low <= truth && truth <= estimate->high;
}

bool says(const KindFit& kind, std::string_view words) {
    return std::ranges::any_of(
        kind.notes, [&](const std::string& note) { return note.find(words) != std::string::npos; });
}

/// A log whose runs `change` has altered, with their durations drawn afresh.
template <class Change>
Log changed_log(const Process& process, std::size_t runs, Change change) {
    Random random(5);
    Log log = process.log(random, runs);
    for (LoggedRun& run : log.runs) {
        change(run);
        run.duration = process.draw(random, run.wait, run.resource);
    }
    return log;
}

TEST(Fitting, AnExactLogGivesItsNumbersWhereverTheKneeIs) {
    Random random(1);
    for (int trial = 0; trial < 100; ++trial) {
        Process truth{
            .base = random.uniform(35, 90), .rate = random.magnitude(-1.5, 0.3), .noise = 0};
        if (trial % 4 != 0) truth.cap = truth.rate * random.uniform(35, 165);
        const Fit fitted = fit(truth.log(random, 80));
        const KindFit& kind = fitted.kinds.at(0);
        ASSERT_EQ(kind.deterioration_cap.has_value(), std::isfinite(truth.cap)) << trial;
        EXPECT_NEAR(kind.base_time->value, truth.base, 1e-7) << trial;
        EXPECT_NEAR(kind.deterioration->value, truth.rate, 1e-9) << trial;
        EXPECT_NEAR(kind.compression->value, truth.compression, 1e-9) << trial;
        EXPECT_TRUE(!kind.deterioration_cap ||
                    std::abs(kind.deterioration_cap->value - truth.cap) < 1e-7);
        EXPECT_TRUE(fitted.left_out.empty() && kind.notes.empty()) << trial;
    }
}

TEST(Fitting, IntervalsHoldTheTruthAsOftenAsTheySay) {
    Random random(2);
    for (const auto& [truth, runs] : {std::pair(Process{.noise = 4}, 12U),
                                      {Process{.noise = 0, .share = 0.1}, 60U},
                                      {Process{.cap = 30, .noise = 3}, 80U}}) {
        constexpr int trials = 300;
        double held = 0;
        double right_caps = 0;
        double whole = 0;
        for (int trial = 0; trial < trials; ++trial) {
            const Fit fitted = fit(truth.log(random, runs));
            const KindFit& kind = fitted.kinds[0];
            held += holds(kind.base_time, truth.base) + holds(kind.deterioration, truth.rate) +
                    holds(kind.compression, truth.compression);
            right_caps += std::isfinite(truth.cap) ? holds(kind.deterioration_cap, truth.cap)
                                                   : !kind.deterioration_cap;
            whole += fitted.left_out.empty();
        }
        EXPECT_NEAR(held / (3 * trials), 0.95, 0.03) << runs;
        EXPECT_GT(right_caps / trials, std::isfinite(truth.cap) ? 0.9 : 0.97) << runs;
        EXPECT_GT(whole / trials, 0.95) << runs;
    }
}

TEST(Fitting, SlipsInAnyColumnAreListedAndMoveNothing) {
    Random random(3);
    for (int trial = 0; trial < 60; ++trial) {
        const Process truth{.cap = trial % 2 == 0 ? 36 : HUGE_VAL, .noise = 1};
        Log log = truth.log(random, 120);
        const KindFit clean = fit(log).kinds[0];
        std::set<std::size_t> slips;
        for (std::size_t k = 0; k < 10; ++k) {
            LoggedRun& run = log.runs[k * 12];
            if (k % 4 < 2) {
                run.duration *= k % 4 == 0 ? 10 : 0.1;
                slips.insert(k * 12);
            } else {
                (k % 4 == 2 ? run.wait : run.resource) *= 10;
            }
        }
        const Fit fitted = fit(log);
        const KindFit& kind = fitted.kinds[0];
        for (const LeftOutRun& left : fitted.left_out) {
            if (left.reason == Reason::slip && left.detail.starts_with("duration"))
                slips.erase(left.run);
        }
        EXPECT_TRUE(slips.empty()) << trial;
        EXPECT_EQ(kind.deterioration_cap.has_value(), clean.deterioration_cap.has_value()) << trial;
        EXPECT_NEAR(kind.base_time->value, clean.base_time->value, 0.6) << trial;
        EXPECT_NEAR(kind.deterioration->value, clean.deterioration->value, 0.006) << trial;
        EXPECT_NEAR(kind.compression->value, clean.compression->value, 0.03) << trial;
    }
}

TEST(Fitting, OneSlipAmongAFewRunsIsFound) {
    Random random(4);
    for (std::size_t runs = 4; runs < 20; ++runs) {
        Log log = Process{.rate = 0.1, .compression = 0.5}.log(random, runs);
        log.runs[1].duration *= runs % 2 == 0 ? 10 : 0.1;
        const Fit fitted = fit(log);
        EXPECT_EQ(std::ranges::count(fitted.left_out, 1U, &LeftOutRun::run), 1) << runs;
    }
}

TEST(Fitting, RunsThatWaitedOvernightShowTheCap) {
    const Process truth{.cap = 90};
    const Fit fitted = fit(
        changed_log(truth, 100, [](LoggedRun& run) { run.wait += run.row % 16 == 0 ? 900 : 0; }));
    EXPECT_TRUE(holds(fitted.kinds[0].deterioration_cap, truth.cap));
    EXPECT_TRUE(fitted.left_out.empty());
}

TEST(Fitting, SlipsInTheWaitShowNoCap) {
    Random random(8);
    int caps = 0;
    for (int trial = 0; trial < 100; ++trial) {
        Log log = Process{.noise = 3}.log(random, 400);
        for (LoggedRun& run : log.runs) run.wait *= random.one_in(20) ? 10 : 1;
        caps += fit(log).kinds[0].deterioration_cap.has_value();
    }
    EXPECT_LE(caps, 2);
}

TEST(Fitting, ALongTailOfSlowRunsIsKept) {
    Random random(6);
    Log log = Process{.rate = 0, .compression = 0, .noise = 0}.log(random, 2000);
    for (LoggedRun& run : log.runs) run.duration *= std::exp(0.7 * test::normal(random));
    const Fit fitted = fit(log);
    EXPECT_LT(fitted.left_out.size(), 3U);
    EXPECT_TRUE(says(fitted.kinds[0], "explain very little"));
}

TEST(Fitting, EffectsAreNeverNegative) {
    const KindFit kind =
        fit(changed_log({.rate = -0.1, .compression = -1}, 50, [](LoggedRun&) {})).kinds[0];
    EXPECT_EQ(kind.deterioration->value, 0);
    EXPECT_EQ(kind.compression->low, 0);
    EXPECT_TRUE(says(kind, "waited longer were shorter"));
    EXPECT_TRUE(says(kind, "more resource were longer"));
}

TEST(Fitting, ItSaysWhatTheLogCannotTell) {
    const KindFit fixed =
        fit(changed_log({}, 50, [](LoggedRun& run) { run.resource = 5; })).kinds[0];
    EXPECT_TRUE(!fixed.compression && holds(fixed.base_time, 52.5) &&
                says(fixed, "resource never varied"));
    const KindFit prompt = fit(changed_log({}, 50, [](LoggedRun& run) { run.wait = 0; })).kinds[0];
    EXPECT_TRUE(!prompt.deterioration && says(prompt, "wait never varied"));
    for (const double step : {1e-9, 0.1}) {
        const KindFit tied = fit(changed_log({}, 50, [&](LoggedRun& run) {
                                 run.resource = step * std::round(run.wait / 10 / step);
                             })).kinds[0];
        EXPECT_TRUE(!tied.deterioration && !tied.compression &&
                    says(tied, "cannot tell the two effects apart"))
            << step;
    }
    const KindFit few = fit(changed_log({}, 5, [](LoggedRun&) {})).kinds[0];
    EXPECT_TRUE(few.base_time && !few.deterioration && !few.compression &&
                says(few, "5 runs are too few"));
    EXPECT_FALSE(fit(changed_log({}, 1, [](LoggedRun&) {})).kinds[0].base_time);
}

TEST(Fitting, ItSaysWhenReturnsDiminish) {
    Random random(7);
    Log log = Process{.compression = 0, .noise = 1}.log(random, 80);
    for (LoggedRun& run : log.runs) run.duration -= 6 * std::sqrt(run.resource);
    EXPECT_TRUE(says(fit(log).kinds[0], "the first units save more"));
}

TEST(Fitting, IncompleteAndImpossibleRunsAreCounted) {
    Log log = changed_log({}, 30, [](LoggedRun&) {});
    log.runs[0].kind = "";
    log.runs[1].resource = log.runs[2].duration = std::nan("");
    log.runs[3].wait = -1;
    log.runs[4].duration = 0;
    log.runs[5].kind = "SLAB";
    const Fit fitted = fit(log);
    EXPECT_EQ(std::ranges::count(fitted.left_out, Reason::incomplete, &LeftOutRun::reason), 3);
    EXPECT_EQ(std::ranges::count(fitted.left_out, Reason::impossible, &LeftOutRun::reason), 2);
    ASSERT_EQ(fitted.kinds.size(), 1U);
    EXPECT_EQ(fitted.kinds[0].runs.size(), 25U);
    log.runs.resize(5);
    EXPECT_TRUE(
        io_test::refuses([&] { fit(log); }, {"no run can be fitted: 3 lack", "2 have a negative"}));
}

TEST(Fitting, UnitsDoNotMatter) {
    Log log = changed_log({.cap = 30}, 80, [](LoggedRun&) {});
    const KindFit plain = fit(log).kinds[0];
    for (LoggedRun& run : log.runs)
        run = {run.kind, run.wait * 1e9, run.duration * 1e9, run.resource * 1e-6};
    const KindFit scaled = fit(log).kinds[0];
    EXPECT_NEAR(scaled.deterioration->high / plain.deterioration->high, 1, 1e-6);
    EXPECT_NEAR(scaled.compression->low / plain.compression->low, 1e15, 1e9);
}

}  // namespace
}  // namespace ingot::fit_test
