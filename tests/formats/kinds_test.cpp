#include <gtest/gtest.h>

#include "support/logs.hpp"
#include "support/refusal.hpp"

namespace ingot::kinds_test {
namespace {

using io_test::refuses;
using Names = std::vector<std::string>;

Kinds plant() {
    return read_kinds({"kinds.csv",
                       "kind,base_time,deterioration,compression,min_resource,max_resource,"
                       "deterioration_cap,time_unit\n"
                       "slab,60,0.2,1.5,4,20,30,min\nA,1,0.1,,,,,h\nB,30,,,,,,min\nnew,,,,,,,"
                       "\nGrand slab,9,,,,,,\n"})
        .kinds;
}

JobTable read(std::string table, ReadOptions options = {}) {
    options.kinds = plant();
    return read_jobs({"jobs.csv", std::move(table)}, options);
}

Names names_in(std::string table) {
    Names names;
    for (const Job& job : read(std::move(table)).problem.jobs) names.push_back(job.name);
    return names;
}

std::vector<LoggedRun> runs_in(std::string table,
                               const ReadOptions& options = {.time_zone = "Europe/Warsaw"}) {
    return read_log({"log.csv", std::move(table)}, options).log.runs;
}

TEST(Kinds, OwnCellsWinAndInheritedBoundsGiveWay) {
    const JobTable table = read(
        "job,kind,base_time,max_resource,min_resource,deterioration_cap\n"
        "p,SLAB,,,,\nq,slab,15,,,inf\nr,slab,,2,,5\ns,slab,,,25,\nt,,7,,,\n");
    const auto& jobs = table.problem.jobs;
    EXPECT_EQ(jobs[0], (Job{.name = "p",
                            .base_time = 60,
                            .deterioration = 0.2,
                            .compression = 1.5,
                            .max_resource = 20,
                            .min_resource = 4,
                            .deterioration_cap = 30,
                            .kind = "SLAB"}));
    EXPECT_TRUE(jobs[1].base_time == 15 && jobs[1].max_resource == 10 &&
                !jobs[1].deterioration_cap);
    EXPECT_TRUE(jobs[2].min_resource == 2 && jobs[2].deterioration_cap == 5);
    EXPECT_EQ(jobs[3].max_resource, 25);
    EXPECT_EQ(jobs[4], (Job{"t", 7}));
    EXPECT_EQ(table.warnings, Names{});
}

TEST(Kinds, AreConvertedToTheUnitOfTheJobs) {
    const Job timed =
        read("job,kind,release\np,A,07:30\n", {.start_clock = "06:00"}).problem.jobs[0];
    EXPECT_TRUE(timed.base_time == 60 && timed.release == 90);
    const Job in_hours = read("kind\nslab\n", {.time_unit = "h"}).problem.jobs[0];
    EXPECT_TRUE(in_hours.base_time == 1 && in_hours.compression == 0.025 &&
                in_hours.deterioration == 0.2);
    EXPECT_EQ(read("kind,base_time (h)\nslab,\nB,2\n").problem.jobs[0].base_time, 1);
    EXPECT_EQ(read("kind,release (h)\nslab,2\n").problem.jobs[0].release, 120);
}

TEST(Kinds, ATableOfTextAloneIsFound) {
    for (
        const char* table :
        {"job,kind\nA,B\nB,A\nTotal oil,A\n", "Tomorrow\n\njob;kind\nA;B\nB;A\n\nTotal oil;A\n",
         "job\tkind\nA\tB\nB\tA\nTotal oil\tA\nTotal\t\n",
         "job kind\nA B\nB A\n\"Total oil\" A\n(3 rows)\n",
         R"([{"job": "A", "kind": "B"}, {"job": "B", "kind": "A"}, {"job": "Total oil", "kind": "A"}])"})
        EXPECT_EQ(names_in(table), (Names{"A", "B", "Total oil"})) << table;
    EXPECT_EQ(names_in("kind\nA\nGrand slab\n\nslab\n"), (Names{"1", "2", "3"}));
}

TEST(Kinds, AQuantityRepeatsItsRow) {
    EXPECT_EQ(names_in("kind,qty\nA,2\nB,0\nA,\nTotal,3\n"), (Names{"A-1", "A-2", "A-3"}));
    const Problem problem = read("job,kind,quantity,after\np,A,2,\nq,B,1,p\n").problem;
    EXPECT_EQ(problem.jobs.at(2).after, (Names{"p-1", "p-2"}));
    EXPECT_TRUE(refuses([] { read("job,kind,quantity\np,A,1.5\n"); },
                        {"line 2", "quantity", "whole number"}));
    EXPECT_TRUE(refuses([] { read("job,kind,quantity\np,A,1e9\n"); }, {"line 2", "at most"}));
    const JobTable plain = read_jobs({"jobs.csv", "job,base_time,quantity\np,5,many\n"});
    EXPECT_EQ(plain.problem.jobs.size(), 1U);
    EXPECT_NE(plain.warnings.at(0).find("only with ReadOptions::kinds"), std::string::npos);
}

TEST(Kinds, FaultsNameTheirPlace) {
    EXPECT_TRUE(refuses([] { read("job,kind\np,slab\nq,slabb\nr,copper\ns,new\nt,\n"); },
                        {"line 3", "did you mean \"slab\"", "line 4", "it has \"slab\", \"A\"",
                         "line 5", "has a base_time", "line 6", "no kind"}));
    EXPECT_TRUE(refuses([] { read("job,kind,release\n"); }, {"no jobs below the header"}));
    EXPECT_TRUE(refuses([] { read("job,base_time\np,5\n"); }, {"no kind column"}));
    EXPECT_TRUE(
        refuses([] { read_kinds({"k.csv", "kind,base_time,compression\na,5,-1\nA,6,1\n"}); },
                {"k.csv, line 2", "0 or more", "line 3", "an earlier row"}));
}

TEST(Kinds, TheOneKindOfALogWithNoneServesEveryJob) {
    const Kinds kinds =
        kinds_of(fit(read_log({"log.csv", "wait,duration\n0,10\n1,12\n2,14\n3,16\n4,18\n"}).log));
    for (const char* table : {"job,release\nTotal,\nTotal oil,4\n", "job,kind\np,slab\n"}) {
        const Problem problem = read_jobs({"jobs.csv", table}, {.kinds = kinds}).problem;
        ASSERT_EQ(problem.jobs.size(), 1U) << table;
        EXPECT_NEAR(problem.jobs[0].deterioration, 2, 1e-9);
    }
}

TEST(Kinds, ReadBackAsTheyWereWritten) {
    test::Random random(1);
    Log log{.time_unit = "min"};
    for (const char* name : {"=1+1", "Total", "007", "#3", "a,\"b\""})
        test::Process{.kind = name, .cap = 30}.add_to(log, random, 40);
    test::Process{.kind = "once"}.add_to(log, random, 1);
    const Kinds kinds = kinds_of(fit(log));
    EXPECT_EQ(read_kinds({"kinds.csv", to_csv(kinds)}).kinds, kinds);
    const Kinds from_book = read_kinds({"kinds.xlsx", to_xlsx(kinds)}).kinds;
    EXPECT_TRUE(std::ranges::equal(from_book, kinds, {}, &Kind::name, &Kind::name));
    EXPECT_NEAR(from_book[0].numbers.at("base_time"), kinds[0].numbers.at("base_time"), 1e-12);
}

TEST(Logs, EveryWayToGiveTheTimesAgrees) {
    for (const char* table :
         {"wait,duration\n20,90\n", "wait,duration,start\n20,90,yesterday\n",
          "release,start,end\n100,120,210\n", "Waited (min);Duration (h)\n20;1,5\n",
          "wait,duration\n20 min,90 min\n", "arrival,started,finished\n23:50,00:10,01:40\n",
          "release,duration (min),end\n11:50 PM,90,1:40 AM\n",
          "release,start,end\n23:50,2026-12-22 00:10,01:40\n",
          "release,start,end\n12/01/2026 23:50,12/02/2026 00:10,12/02/2026 01:40\n",
          "release,start,end\n01/12/2026 23:50,02/12/2026 00:10,02/12/2026 01:40\n",
          "release,start,end\n2026-03-29 01:10,2026-03-29 01:30,2026-03-29 04:00\n",
          "release,start,end\n2026-10-25 01:30,2026-10-25 01:50,2026-10-25T02:20+01:00\n",
          "Furnace 2\n\nwait,duration\n20,90\nTotal,\n"}) {
        const auto runs = runs_in(table, {.time_unit = "min", .time_zone = "Europe/Warsaw"});
        ASSERT_EQ(runs.size(), 1U) << table;
        EXPECT_EQ(std::pair(runs[0].wait, runs[0].duration), std::pair(20.0, 90.0)) << table;
    }
}

TEST(Logs, ARowThatCannotBeReadIsIncomplete) {
    const LogTable table = read_log(
        {"log.csv",
         "kind,wait,duration,resource\na,1,10,0\na,2,11,broken\na,3,12,0,9\na,4,13,0\na\n"});
    const Fit fitted = fit(table.log);
    ASSERT_EQ(fitted.left_out.size(), 3U);
    EXPECT_EQ(fitted.log.runs[fitted.left_out[1].run].row, 4U);
    EXPECT_NE(table.warnings.at(0).find("line 3, column 4 (resource)"), std::string::npos);
    EXPECT_LT(runs_in("release,start,end\n08:00,07:55,09:00\n")[0].wait, 0);
}

TEST(Logs, WhatIsMissingIsNamed) {
    EXPECT_TRUE(refuses([] { runs_in("kind,wait\na,1\n"); }, {"no duration or end column"}));
    EXPECT_TRUE(std::isnan(runs_in("kind,duration\na,1\n").at(0).wait));
    EXPECT_TRUE(refuses([] { runs_in("wait,end\n1,2\n"); }, {"needs a start column"}));
    EXPECT_TRUE(refuses([] { runs_in("wait,start,end\n1,06:00,07:00\n"); },
                        {"known time unit", "wait (min)"}));
}

}  // namespace
}  // namespace ingot::kinds_test
