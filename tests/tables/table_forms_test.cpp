// Job tables as other programs save them.

#include "support/tables.hpp"
#include "tables/limits.hpp"

namespace ingot::io_test {
namespace {

const Jobs two_jobs{{"A", 10.5, 0.5}, {"B", 12, 0.25}};

TEST(TableForms, EveryLayoutGivesTheSameJobs) {
    for (const char* text : {
             "job;a;b\nA;10,5;0,5\nB;12;0,25\n",
             "sep=;\r\njob;a;b;;\r\nA;10,5;50%;;\r\nB;12;1/4\r\n",
             "job,a,b\nA,\"10,5\",\"0,5\"\nB,12,\"0,25\"\n\x1A",
             "job\ta\tb\rA\t10.5\t.5\rB\t12\t2.5E-01\r",
             "job\ta\tb\nA\t\t10.5\t0.5\nB\t\t12\t0.25\n",
             ("\"Hot\" plan; week 3\n\n# a, b, job, cost\njob,a,b\nA,10.5,0.5\n"
              "# late,\"x\" y\nB,12,0.25"),
             "\"job\" \"a\" \"b\"\n\"1\" \"A\" 10.5 0.5\n\"2\" \"B\" 12 0.25\n",
             "\"\",\"job\",\"Base.time..min.\",\"b\"\n\"1\",\"A\",10.5,0.5\n\"2\",\"B\",12,0.25\n",
             "  job  base_time     b\n0   A       10.5  0.50\n1   B       12.0  0.25\n",
             "Job  Base time [min]  Rate\nA    10.5  0.5\nB    12  0.25\n",
             "# job a b\nA 10.5 0.5\n# 3 more to come\nB 12 0.25\n",
             "| job | a | b |\n|:----|--:|--:|\n| A | 10.5 | 0.5 |\n| B | 12 | 0.25 |\n",
             "job,a,b\nA,10.5,0.5\njob,a,b\nB,12,0.25\n",
             "job,a,Rate (%)\nA,10.5,50\nB,12,25%\n",
             "job,a,b\n,min,%\nA,10.5,50\nB,12,25\n",
             "```csv\njob,a,b\nA,10.5,0.5\nB,12,0.25\n```\n",
             "id,job,a,b\n7,A,10.5,0.5\n8,B,12,0.25\n",
         }) {
        SCOPED_TRACE(text);
        EXPECT_EQ(jobs(text), two_jobs);
    }
    EXPECT_EQ(jobs("a\n1,5\n2\n"), (Jobs{{"1", 1.5}, {"2", 2}}));
    EXPECT_EQ(jobs("job     a\nSlab 7  10\n"), (Jobs{{"Slab 7", 10}}));
}

TEST(TableForms, OptionsOverrideTheGuesses) {
    const ReadOptions options{.delimiter = ':',
                              .decimal = ',',
                              .encoding = "cp852",
                              .columns = {{"job", "Nazwa"}, {"base_time", "Czas"}}};
    EXPECT_EQ(jobs("nazwa:a:Czas (min)\nK\xA9s:7:1.234\n", options), (Jobs{{"Kęs", 1234}}));
    EXPECT_TRUE(is_refused("job,a\nA,1\n", {"no column \"x\""}, {.columns = {{"rate", "x"}}}));
    EXPECT_TRUE(is_refused("a\n1\n", {"\"hue\" is not one of"}, {.columns = {{"hue", "x"}}}));
    EXPECT_TRUE(is_refused("a\n1.5\n", {"1.5", "ReadOptions::decimal"}, {.decimal = ','}));
    EXPECT_TRUE(is_refused("a\n1\n", {"ReadOptions::encoding", "runes"}, {.encoding = "runes"}));
    EXPECT_TRUE(is_refused("job,a\nK\xEAs,1\n", {"line 2", "not utf-8"}, {.encoding = "utf-8"}));
}

TEST(TableForms, ReadsUtf16WithOrWithoutItsMark) {
    std::string little;
    std::string big;
    for (const char letter : std::string("job\ta\nA\t1\n")) {
        little += {letter, '\0'};
        big += {'\0', letter};
    }
    for (const std::string& text : {little, big, "\xFF\xFE" + little, "\xFE\xFF" + big}) {
        EXPECT_EQ(jobs(text), (Jobs{{"A", 1}}));
    }
}

TEST(TableForms, WarnsOfACodePageOnlyIfTheChoiceMatters) {
    EXPECT_TRUE(warns("job;a\n\xBF\xF3\xB3ty;1\n", {{"żółty", 1}}, "ReadOptions::encoding"));
    const JobTable german = read(
        "job;a\nGl\xFChen;1\xA0"
        "200\n");
    EXPECT_EQ(german.problem.jobs, (Jobs{{"Glühen", 1200}}));
    EXPECT_TRUE(german.warnings.empty());
}

TEST(TableForms, ReadsNumbersOfEveryLocale) {
    for (const std::string cell :
         {"1 234,5", "1\u00A0234,5", "1\u202F234.5", "1'234.5", "1\u2019234.5", "1.234,5",
          "1,234.5", "1,2345E+03", "12345e\u22121", "123450 %", "2469/2", "1234 1/2"}) {
        EXPECT_EQ(jobs("job;a\nA;" + cell), (Jobs{{"A", 1234.5}})) << cell;
    }
    for (const std::string cell : {"12,34,5", "1 23", "1/0", "1/2/3", "1 100/300", "5%%", "1:60"}) {
        EXPECT_TRUE(is_refused("job;a\nA;" + cell, {cell, "not a number"}));
    }
    EXPECT_TRUE(is_refused("job;a\nA;\u22121", {"is -1"}));
}

TEST(TableForms, TheWholeFileSettlesTheDecimalMark) {
    EXPECT_TRUE(warns("a;b\n1.234;0\n1;0,5\n", {{"1", 1234}, {"2", 1, 0.5}}, "read as 1234"));
    EXPECT_EQ(jobs("a;b\n1,234;0,5\n"), (Jobs{{"1", 1.234, 0.5}}));
    EXPECT_EQ(jobs("a,b\n\"1,234\",0.5\n"), (Jobs{{"1", 1234, 0.5}}));
    EXPECT_EQ(jobs("a,b\n1.234,1\n7,1\n"), (Jobs{{"1", 1.234, 1}, {"2", 7, 1}}));
    EXPECT_EQ(jobs("a\tb\n1.234\t1\n"), (Jobs{{"1", 1.234, 1}}));
    for (const char* text : {"a;b\n1.234;1\n", "a;b\n1,234;1\n", "a,b\n\"1,234\",1\n",
                             "a\tb\n1.234\t1\n950\t1\n", "a;b\n1.234;0,5\n1;0.5\n"}) {
        EXPECT_TRUE(is_refused(text, {"line 2", "234", "ambiguous", "ReadOptions::decimal"}))
            << text;
    }
}

TEST(TableForms, AnEmptyOptionalCellTakesItsDefault) {
    EXPECT_TRUE(warns("a,cost\n1,\n2,NA\n3\n", {{"1", 1}, {"2", 2}, {"3", 3}},
                      "default of 1 is used (and 2 more"));
    EXPECT_TRUE(is_refused("a,b\nNA,1\n", {"line 2", "NA"}));
    EXPECT_TRUE(is_refused("a,b\n1,#N/A\n", {"line 2", "#N/A"}));
}

TEST(TableForms, ShiftedCellsAreRefused) {
    EXPECT_TRUE(is_refused("job a b\nA 1\n", {"line 2", "NA"}));
    EXPECT_TRUE(is_refused("job,a,\nA,10,5,\n", {"line 2", "decimal points"}));
    EXPECT_TRUE(is_refused("a,b\n10,5,1\n", {"line 2", "decimal points"}));
}

TEST(TableForms, NoRowIsAddedOrDroppedUnnoticed) {
    const std::string table = "job,a,b\nA,10.5,0.5\nB,12,0.25\n";
    for (const char* last :
         {"Total,22.5,0.75", "Razem:,,", ",22.5,", "\nChecked by Anna", "# C,1,1"}) {
        EXPECT_TRUE(warns(table + last, two_jobs, "left out")) << last;
    }
    EXPECT_TRUE(warns("job,a\nA,1\nB,2\nAll,3", {{"A", 1}, {"B", 2}, {"All", 3}}, "totals row"));
    EXPECT_TRUE(warns("job,a\nA,1\nSum,7", {{"A", 1}, {"Sum", 7}}, "totals row"));
    EXPECT_TRUE(warns("C,1,1\n" + table, two_jobs, "above the header"));
    EXPECT_EQ(jobs("job,a\n#1,5\n007,6\n"), (Jobs{{"#1", 5}, {"007", 6}}));
    EXPECT_TRUE(is_refused(table + "\nC\nD,1,1\n", {"line 5", "no numbers"}));
}

TEST(TableForms, SuggestsTheNearestHeader) {
    EXPECT_TRUE(
        is_refused("job;bsae_time\nA;1\n", {"ReadOptions::columns", "did you mean base_time?"}));
    EXPECT_TRUE(warns("a,deterioraton\n1,1\n", {{"1", 1}}, "did you mean deterioration?"));
}

TEST(TableForms, HoldsItsLimits) {
    const std::string name(io::most_cell_bytes, 'x');
    EXPECT_EQ(jobs("job,a\n" + name + ",1"), (Jobs{{name, 1}}));
    EXPECT_TRUE(is_refused("job,a\nx" + name + ",1", {"line 2", "at most 131072 bytes"}));
    EXPECT_TRUE(is_refused("job,a\nA,1" + std::string(io::most_columns, ','), {"16384 columns"}));
}

}  // namespace
}  // namespace ingot::io_test
