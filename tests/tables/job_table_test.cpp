#include "support/tables.hpp"

namespace ingot::io_test {
namespace {

const std::string header = "job,base_time,deterioration,compression,max_resource\n";

TEST(JobTable, ReadsColumnsInAnyOrderUnderAnyOfTheirNames) {
    const std::vector<Job> expected{{"A", 10, 0.5, 3, 2, 1, 4}};
    for (const std::string names :
         {"unit_cost,min_resource,max_resource,compression,deterioration,base_time,job",
          "cost,u_min,u_max,a',b,a,id", "Cost, U_MIN ,Max Resource,a_prime,Rate,Base time,Name"}) {
        const JobTable table = read(names + "\n4,1,2,+3,5e-1,10,A\n");
        EXPECT_EQ(table.problem.jobs, expected) << names;
        EXPECT_TRUE(table.warnings.empty()) << names;
    }
}

TEST(JobTable, AbsentColumnsTakeTheirDefaults) {
    EXPECT_EQ(read("base_time\n7\n\n8").problem.jobs, (std::vector<Job>{{"1", 7}, {"2", 8}}));
}

TEST(JobTable, LineEndsMarksAndBlankRowsChangeNothing) {
    const std::vector<Job> expected{{"A", 1}, {"B", 2}};
    for (const char* text :
         {"job,a\r\nA,1\r\nB,2\r\n", "job,a\rA,1\rB,2\r", "job,a\nA,1\nB,\"2\"",
          "\xEF\xBB\xBFjob,a\nA,1\nB,2", "\n,\njob,a\n A , 1\n , \n\"B\" ,2\n\n"}) {
        EXPECT_EQ(read(text).problem.jobs, expected) << text;
    }
}

TEST(JobTable, NamesTheColumnsThatItIgnores) {
    const JobTable table = read(",job,a,colour\n0,A,1,red\n");
    ASSERT_EQ(table.warnings.size(), 1U);
    EXPECT_EQ(table.warnings[0],
              "jobs.csv: not understood, so ignored: column 1 (no header), column 4 (colour)");
}

TEST(JobTable, IsValidatedAtItsStartTime) {
    const std::string text = header + "A,0,1,1,1\n";
    EXPECT_TRUE(is_refused(text, {"line 2", "max_resource"}));
    EXPECT_EQ(read(text, {Criterion::total_completion, 1, true}).problem,
              (Problem{{{"A", 0, 1, 1, 1}}, Criterion::total_completion, 1, true}));
}

TEST(JobTable, PlacesFaultsOfCellsAndOfTheModelInTheOrderOfTheFile) {
    EXPECT_TRUE(is_refused(header + "A,1,-1,0,0\nB,twelve,0,0,0\n\nC,12,0,2,9\nA,1,0,0,0\n",
                           {"jobs.csv, line 2, job \"A\", column 3 (deterioration)", "-1",
                            "jobs.csv, line 3, job \"B\", column 2 (base_time)", "twelve",
                            "jobs.csv, line 5, job \"C\", column 5 (max_resource)", "is 6",
                            "jobs.csv, line 6, job \"A\", column 1 (job)"}));
}

TEST(JobTable, CountsLinesInsideQuotes) {
    EXPECT_TRUE(is_refused("job,a\r\n\"x\r\ny\nz\",1\r\nB,?\r\n", {"line 5"}));
}

TEST(JobTable, ShowsTenFaultsAndSaysThatThereAreMore) {
    std::string text = "a\n";
    for (int k = 0; k < 50; ++k) text += "x\n";
    EXPECT_TRUE(is_refused(text, {"line 11,", "more faults"}));
    EXPECT_FALSE(is_refused(text, {"line 12,"}));
}

TEST(JobTable, RefusesWhatIsNotWhollyAFiniteNumber) {
    for (const std::string cell :
         {"nan", "inf", "1e999", "1e-999", "0x10", "1 2", "1.2.3", "+-1", "+"}) {
        EXPECT_TRUE(is_refused("job,a\nA," + cell, {"line 2", "column 2 (a)", cell}));
    }
    EXPECT_TRUE(is_refused("job,a\nA,", {"line 2", "empty"}));
}

TEST(JobTable, RefusesBrokenRows) {
    EXPECT_TRUE(is_refused("job,a\nA,10,5\n", {"line 2", "has 2", "has 3", "decimal points"}));
    EXPECT_TRUE(is_refused("job,a\nA\n", {"line 2", "has 2", "has 1"}));
    EXPECT_TRUE(is_refused("job,a\n,1\n", {"line 2", "no name"}));
    EXPECT_TRUE(is_refused("job,a\nA,\"1\nB,2\n", {"line 2, column 2", "never closed"}));
    EXPECT_TRUE(is_refused("job,a\n\"A\"x,1\n", {"line 2, column 1", "closing quote"}));
}

TEST(JobTable, RefusesBrokenHeaders) {
    EXPECT_TRUE(is_refused("", {"no jobs"}));
    EXPECT_TRUE(is_refused(header, {"no jobs"}));
    EXPECT_TRUE(is_refused("job,time\nA,1\n", {"line 1", "base_time", "column 2 (time)"}));
    EXPECT_TRUE(is_refused("a,compression\n1,1\n", {"needs a max_resource"}));
    EXPECT_TRUE(is_refused("a,max_resource\n1,1\n", {"needs a compression"}));
    EXPECT_TRUE(is_refused("a,base_time\n1,1\n", {"column 1 (a)", "column 2", "both"}));
}

TEST(JobTable, SaysHowToSaveBinaryData) {
    EXPECT_TRUE(is_refused(std::string("job,a\0\0\1\2", 9), {"binary", "CSV UTF-8"}));
}

TEST(JobTable, ReadsBackAwkwardNamesAndNumbers) {
    Problem problem;
    for (const char* name : {"=1+1", "'=1+1", "''-x", "'plain", "'", "@x", "+1", "\tx", "a,b", "\"",
                             "say \"hi\"", " padded ", "two\r\nlines", "żółty", "007"}) {
        problem.jobs.push_back({name, 0.1 + 0.2, 5e-324, 1e-300, 1.0 / 3, 0.25, 1e22});
    }
    EXPECT_EQ(read(to_csv(problem)).problem, problem);
}

TEST(CsvOutput, LeavesOutOptionalColumnsThatNoJobSets) {
    EXPECT_EQ(to_csv(Problem{{{"A", 10, 0.5, 3, 1}}}), header + "A,10,0.5,3,1\n");
}

TEST(CsvOutput, KeepsFormulasAsText) {
    Plan plan;
    plan.jobs = {{0, "=1+1", -0.0, 7, 7, 1}, {1, "a;=b", 7, 0.5, 7.5, 0}};
    EXPECT_EQ(to_csv(plan),
              "job,start,duration,end,resource\n'=1+1,0,7,7,1\n\"a;=b\",7,0.5,7.5,0\n");
}

TEST(CsvOutput, ListsTheFrontsPoints) {
    EXPECT_EQ(to_csv(Front{.points = {{0, 30}, {1.5, 24}}}), "resource,time\n0,30\n1.5,24\n");
}

}  // namespace
}  // namespace ingot::io_test
