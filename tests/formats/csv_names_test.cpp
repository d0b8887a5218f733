#include <gtest/gtest.h>

#include "ingot/io.hpp"

namespace ingot::io_test {
namespace {

/// The cell that a plan's CSV has for a name.
std::string cell_for(const std::string& name) {
    const std::string header = to_csv(Plan{});
    const std::string row = to_csv(Plan{.jobs = {{0, name}}}).substr(header.size());
    return row.substr(0, row.rfind(",0,0,0,0\n"));
}

TEST(CsvNames, NoCellStartsAFormulaOrAComment) {
    for (const std::string name : {"=1+1", "+x", "-5", "@a", "'=1", "''-x"}) {
        EXPECT_EQ(cell_for(name), "'" + name);
    }
    for (const std::string name :
         {"\tx", "\r=1", " =1+1", "\n@a", "\nx", "＝1", "＋x", "－5", " ＠a", "'＝1"}) {
        EXPECT_EQ(cell_for(name), "\"'" + name + "\"");
    }
    EXPECT_EQ(cell_for("#3"), "\"#3\"");
}

TEST(CsvNames, HarmlessNamesAreLeftAlone) {
    for (const std::string name : {"007", "1e5", "'plain", "a-b", "żółty", "Total", "Ａ＝1"}) {
        EXPECT_EQ(cell_for(name), name);
    }
}

TEST(CsvNames, ReadBackInAnyPosition) {
    for (const std::string name :
         {"=1+1", "+x",     "-5",    "@a",   "\tx",    "'x",      "'",       "' =1",
          " =1",  "007",    "1e5",   "#3",   "# note", " left",   "right ",  " ",
          "\"",   "a\r\nb", "żółty", "a;=b", "Total",  "'Total",  "Razem:",  "NA",
          "job",  "---",    "sep=;", "#N/A", "{",      "\uFEFFx", "\u00A0x", "a|b",
          "\nx",  "'\nx",   "＝1",   "'＝1", "'' －5", "＠a,b"}) {
        // The second job's base time is also the sum of those above it.
        for (const Problem& problem : {Problem{{{name, 2}, {"B", 2}}},
                                       Problem{{{"A", 2}, {name, 2}}}, Problem{{{name, 2}}}}) {
            const JobTable table = read_jobs({"jobs.csv", to_csv(problem)});
            EXPECT_EQ(table.problem, problem) << name;
            EXPECT_EQ(table.warnings, std::vector<std::string>{}) << name;
        }
    }
}

TEST(CsvNames, FilesWithoutTheFullWidthGuardKeepTheirNames) {
    const JobTable table =
        read_jobs({"jobs.csv", "job,base_time\n＝1,2\n'＝1,2\n''＠a,2\n\"\nx\",2\n\"'\n=1\",2\n"});
    EXPECT_EQ(table.problem,
              (Problem{{{"＝1", 2}, {"'＝1", 2}, {"''＠a", 2}, {"\nx", 2}, {"\n=1", 2}}}));
}

TEST(CsvNames, APlanFindsItsJobsWhereTheGuardIsInDoubt) {
    const Problem problem{{{"－5", 2}, {"'\nx", 2}}};
    const PlanTable plan = read_plan({"plan.csv", "job,resource\n\"'\nx\",0\n'－5,0\n"}, problem);
    ASSERT_EQ(plan.assignments.size(), 2U);
    EXPECT_EQ(plan.assignments[0].job, 1U);
    EXPECT_EQ(plan.assignments[1].job, 0U);
}

}  // namespace
}  // namespace ingot::io_test
