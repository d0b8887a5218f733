// Finding the table among whatever else its sheet holds.

#include "support/tables.hpp"

namespace ingot::io_test {
namespace {

const Jobs slabs{{"slab-1", 60, 0.05}, {"slab-2", 40, 0.03}};
const std::string slab_rows = "slab-1,60,0.05\nslab-2,40,0.03\n";
const std::string slab_table = "job,base_time,rate\n" + slab_rows;

TEST(TableExtent, HeadersOfSeveralRowsAreJoined) {
    for (const std::string header :
         {"Job,Base,Deterioration\nname,time,rate\n", ",base_time,rate\njob,,\n",
          ",Times,\njob,base_time,rate\n", "job,base_time,Cooling\n,,rate\n",
          "job,base_time,rate\n[-],[min],[min/min]\n", "Shift,A\nFurnace,2\n\njob,base_time,rate\n",
          "Name,A\nFurnace,2\njob,base_time,rate\n"}) {
        EXPECT_TRUE(warns(header + slab_rows, slabs, "")) << header;
    }
    EXPECT_EQ(jobs("job,a,compression,Resource,\n,,,min,max\nA,9,1,2,3\n"),
              (Jobs{{"A", 9, 0, 1, 3, 2}}));
    EXPECT_TRUE(warns("  base_time  rate\njob\nslab-1  60  0.05\nslab-2  40  0.03\n", slabs, ""));
    EXPECT_TRUE(warns(",a\norder,\nA,6\n", {{"1", 6}}, "column 1 (order)"));
    EXPECT_TRUE(warns("ｊｏｂ,base_time（ｈ）\nA,１．５\n", {{"A", 90}}, "", {.time_unit = "min"}));
    EXPECT_TRUE(is_refused("job,base_time\nA,twelve\nB,1\n", {"line 2", "twelve"}));
}

TEST(TableExtent, ATransposedTableIsTurned) {
    EXPECT_TRUE(
        warns("Week 3\njob,slab-1,slab-2\nbase_time,60,40\n\nrate,5%,3%\n", slabs, "transposed"));
    EXPECT_TRUE(warns("job,A,B\na,6,4\nb,1,0\n", {{"A", 6, 1}, {"B", 4}}, "transposed"));
    EXPECT_TRUE(is_refused("job,A,B\nbase_time,6,x\n", {"line 2, column 3", "\"B\"", "\"x\""}));
    EXPECT_TRUE(warns("job,a,b\na,6,1\nb,4,0\n", {{"a", 6, 1}, {"b", 4}}, ""));
    EXPECT_TRUE(is_refused("job,time\na,6\nb,4\n", {"no base_time column"}));
}

TEST(TableExtent, TotalsOfGroupsAreLeftOut) {
    const Jobs three{{"slab-1", 60}, {"slab-2", 40}, {"bloom-1", 30}};
    for (const char* rows :
         {"slab-1,60\nslab-2,40\nslab Total,100\nbloom-1,30\nbloom Total,30\nGrand Total,130\n",
          "slab-1,60\nslab-2,40\nBrammen Ergebnis,100\nbloom-1,30\nother_total,30\n",
          "slab-1,60\nslab-2,40\nslab Average,50\nbloom-1,30\nbloom Average,30\n",
          "Grand Total,130\nslab Total,100\nslab-1,60\nslab-2,40\nbloom Total,30\nbloom-1,30\n",
          "slab-1,60\nslab-2,40\nИтого,100\nbloom-1,30\n\nSumme:,130\n"}) {
        EXPECT_TRUE(warns(std::string("job,a\n") + rows, three, "totals row")) << rows;
    }
    EXPECT_TRUE(
        warns("grade,job,a\ns,slab-1,60\ns,slab-2,40\ns Total,,100\nb,bloom-1,30\nb Total,,30\n",
              three, "totals row"));
}

TEST(TableExtent, AJobIsNotDroppedForTheWordTotal) {
    EXPECT_EQ(jobs("customer,job,a,b\nAcme,A,20,1\nAcme,B,20,1\nTotal,C,40,\n").size(), 3U);
    EXPECT_EQ(jobs("job,a,b\nA,60,0.1\nTotal,40,\nC,10,0.1\n").size(), 3U);
    EXPECT_EQ(jobs("job,a,b\nA,60,0.1\nB,40,0.1\nTotal overhaul,100,0.3\n").size(), 3U);
    EXPECT_TRUE(is_refused("job,a\nA,60\nTotal overhaul,soon\n", {"soon"}));
}

TEST(TableExtent, ABlockBelowAGapIsJudgedAsAWhole) {
    for (const char* block : {"Gas budget,150\nShift length,480\n", "kind,rate\nslab,1\n",
                              "Grade,Factor\nhard,2\n", "Settings\nx,1\n"})
        EXPECT_TRUE(warns(slab_table + "\n" + block, slabs, "left out")) << block;
    EXPECT_TRUE(warns("job,a\nA,1\n\nB,2\n\nC,4\n", {{"A", 1}, {"B", 2}, {"C", 4}}, ""));
    Jobs more = slabs;
    more.push_back({"slab-3", 5, 1});
    EXPECT_TRUE(warns(slab_table + ",,\nslab-3,5,1\n", more, ""));
    more.back() = {"Repair", 5};
    EXPECT_TRUE(warns(slab_table + "\nRepair,5,\n", more, "follows an empty row"));
    more.back().name = "budget";
    EXPECT_TRUE(warns(slab_table + "budget,5,\n", more, "looks like a setting"));
    EXPECT_TRUE(is_refused(slab_table + "\nslab-3,soon,1\nslab-4,1,1\n", {"line 5", "soon"}));
}

TEST(TableExtent, TheWholeOfALongSheetIsJudged) {
    std::string text = "job,base_time\n";
    for (int k = 0; k < 5000; ++k) text += (k == 1500 ? "\nJ" : "J") + std::to_string(k) + ",1\n";
    EXPECT_EQ(jobs(text + "\nbudget,150\n").size(), 5000U);
}

TEST(TableExtent, ASecondTableIsReadByItsOwnHeaderOrRefused) {
    const std::string first = "job,base_time,rate\nslab-1,60,0.05\n\nTuesday\n";
    EXPECT_TRUE(warns(first + "Rate,Job,base_time\n0.03,slab-2,40\n", slabs, "second table"));
    EXPECT_TRUE(
        is_refused(first + "job,base_time,cost\nslab-2,40,3\n", {"line 5", "second table"}));
}

TEST(TableExtent, AListBesideTheTableIsIgnored) {
    EXPECT_TRUE(warns("job,base_time,rate,,Grade,Rate\nslab-1,60,0.05,,x,1\nslab-2,40,0.03,,y,2\n",
                      slabs, "beside"));
    EXPECT_TRUE(warns("Grade,Cost,,job,base_time\nx,7,,A,1\ny,8,,,\n", {{"A", 1}}, "beside"));
    EXPECT_TRUE(warns("job,base_time,,rate\nslab-1,60,,0.05\nslab-2,40,,0.03\n", slabs, ""));
    const std::string two = "job,a,,job,a\nA,1,,B,2\n";
    EXPECT_TRUE(is_refused(two, {"side by side", "#2"}));
    EXPECT_TRUE(warns(two, {{"B", 2}}, "beside", {.columns = {{"base_time", "#5"}}}));
}

TEST(TableExtent, AFooterIsLeftOutAndItsCountChecked) {
    const Jobs two{{"A", 6}, {"B", 4}};
    EXPECT_TRUE(warns(" job | a\n-----+--\n A | 6\n B | 4\n(2 rows)\n", two, ""));
    EXPECT_TRUE(
        warns("+---+---+\n| job | a |\n+---+---+\n| A | 6 |\n| B | 4 |\n+---+---+\n2 rows in set "
              "(0.00 sec)\n",
              two, ""));
    EXPECT_TRUE(
        warns("  job  a\n0   A  6\n1   B  4\n\n[9 rows x 2 columns]\n", two, "counts 9 rows"));
}

TEST(TableExtent, ColumnsAreChosenAndIgnoredByHeaderOrPosition) {
    EXPECT_EQ(
        jobs("Plan\nOrder,Time,Time\nA,1,60\n", {.columns = {{"base_time", "#3"}, {"job", "#1"}}}),
        (Jobs{{"A", 60}}));
    EXPECT_EQ(jobs("A,6\nB,4\n", {.columns = {{"base_time", "#2"}, {"job", "#1"}}}),
              (Jobs{{"A", 6}, {"B", 4}}));
    EXPECT_EQ(jobs("ДЛИНА\n5\n", {.columns = {{"base_time", "длина"}}}), (Jobs{{"1", 5}}));
    EXPECT_TRUE(
        warns("a,Rate (EUR),cost\n1,85,3\n", {{"1", 1}}, "", {.ignored_columns = {"rate", "#3"}}));
    EXPECT_TRUE(is_refused("a,b\n1,1\n", {"no column \"c\""}, {.ignored_columns = {"c"}}));
    EXPECT_TRUE(is_refused("a,b\n1,1\n", {"no column \"#3\""}, {.columns = {{"cost", "#3"}}}));
}

TEST(TableExtent, QuotesNeverSwallowARowUnnoticed) {
    EXPECT_TRUE(warns("job,a,x\nA,6,s\nB,2,\"\nC,4,\"\nD,1,\"\n",
                      {{"A", 6}, {"B", 2}, {"C", 4}, {"D", 1}}, "lone quote"));
    EXPECT_TRUE(warns("job,a,x\nA,6,\"pipe\nB,2,12\"\n", {{"A", 6}}, "look like rows"));
    EXPECT_TRUE(
        warns("job,a\n=\"007\",1\n\"=\"\"008\"\"\",=\"2\"\n", {{"007", 1}, {"008", 2}}, ""));
}

TEST(TableExtent, TheReadingListsWhatWasGuessedAndLeftOut) {
    Reading reading;
    read_jobs({"jobs.csv", "Week 3\n" + slab_table + "Total,100,\n"}, {}, reading);
    EXPECT_EQ(reading.header_place, "line 2");
    EXPECT_EQ(reading.columns.at(2).field, "deterioration");
    EXPECT_EQ(reading.guesses,
              (std::vector<std::string>{"\"rate\" as deterioration", "2 rows left out"}));
    ASSERT_EQ(reading.left_out.size(), 2U);
    EXPECT_EQ(reading.left_out[1].place + reading.left_out[1].reason, "line 5a total");
}

TEST(TableExtent, HoldsTheShopsLimits) {
    std::string list = "from,to,time\n";
    Problem problem{{{"A", 1}}};
    for (std::size_t k = 0; k < most_kinds; ++k) list += "k0,k" + std::to_string(k) + ",1\n";
    problem.changeovers = read_changeovers({"list.csv", list}).changeovers;
    EXPECT_TRUE(find_faults(problem).empty());
    EXPECT_TRUE(refuses([&] { read_changeovers({"list.csv", list + "k0,more,1\n"}); },
                        {"at most 5000 kinds"}));
    problem.changeovers.push_back({"k0", "more", 1});
    EXPECT_TRUE(refuses([&] { validate(problem); }, {"at most 5000"}));
    problem = {
        {{"A", 1}, {.name = "B", .after = std::vector<std::string>(most_predecessors, "A")}}};
    EXPECT_TRUE(find_faults(problem).empty());
    problem.jobs[1].after.emplace_back("A");
    EXPECT_TRUE(refuses([&] { validate(problem); }, {"'B', after", "at most 10000"}));
}

}  // namespace
}  // namespace ingot::io_test
