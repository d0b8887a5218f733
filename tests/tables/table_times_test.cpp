// Units, durations and clock times in job tables.

#include "ingot/clock.hpp"
#include "support/tables.hpp"

namespace ingot::io_test {
namespace {

ReadOptions starting(const std::string& start, const std::string& zone = "UTC") {
    return {.time_unit = "min", .start_clock = start, .time_zone = zone};
}

std::string table_with(const std::string& header, const std::string& cell) {
    return "a;" + header + "\n1;" + cell + "\n";
}

Jobs released(double time) { return {{.name = "1", .base_time = 1, .release = time}}; }
Jobs needed(double time) { return {{.name = "1", .base_time = 1, .deadline = time}}; }

TEST(TableTimes, ReadsDurationsInEveryForm) {
    for (const std::string cell :
         {"90", "1:30", "01:30:00", "1:30 h", "90 min", "90m", "1,5 Std.", "1.5h", "1h30",
          "1 h 30 min", "5400 s", "PT1H30M", "0 days 01:30:00", "1 1/2 hours"}) {
        EXPECT_TRUE(warns("job;a\nA;" + cell, {{"A", 90}}, "", {.time_unit = "minutes"})) << cell;
    }
    for (const std::string cell : {"1:3", "30 min 1 h", "P1M", "2 months", "1h70", "h", "1:30 pm"})
        EXPECT_TRUE(is_refused("job;a\nA;" + cell, {cell}, {.time_unit = "min"}));
    EXPECT_EQ(jobs("a (mm:ss)\n1:30\n", {.time_unit = "s"}), (Jobs{{"1", 90}}));
    EXPECT_TRUE(warns("a (s)\n0:01\n", {{"1", 60}}, "(mm:ss)"));
}

TEST(TableTimes, HeadersGiveUnits) {
    for (const std::string header :
         {"base_time (h)", "Base time [hours]", "base_time_h", "Base time in h", "Base.time..h."})
        EXPECT_TRUE(warns(header + "\n1.5\n", {{"1", 90}}, "", {.time_unit = "min"})) << header;
    EXPECT_EQ(jobs("a (h),b (min/h),compression (s/kWh),u_max,release (min)\n2,30,900,1,90\n"),
              (Jobs{{"1", 2, 0.5, 0.25, 1, 0, 1, 1.5}}));
    EXPECT_TRUE(warns("a,release,release_min\n1,3,4\n", released(3), "not understood"));
}

TEST(TableTimes, UnitsAreNeverMixedInSilence) {
    EXPECT_TRUE(warns("a (h),compression,u_max\n2,1,1\n", {{"1", 120, 0, 60, 1}}, "read in h",
                      {.time_unit = "min"}));
    EXPECT_TRUE(warns("a,release (min)\n1,5\n", released(5), "read in min"));
    EXPECT_TRUE(warns("a (months),release (years)\n1,5\n", released(5), "not converted"));
    EXPECT_TRUE(warns("a (min),b (%/h)\n1,50\n", {{"1", 1, 0.5}}, "not converted"));
    EXPECT_TRUE(warns("a\n1:30\n", {{"1", 90}}, "ReadOptions::time_unit"));
    EXPECT_TRUE(is_refused("a\n90\n2 h\n", {"line 3", "ReadOptions::time_unit"}));
    EXPECT_TRUE(is_refused("a,compression,u_max\n1:30,1,1\n", {"ReadOptions::time_unit"}));
    EXPECT_TRUE(warns("a,deterioration_cap\n1,0:20\n", {{"1", 1}}, "ReadOptions::time_unit"));
}

TEST(TableTimes, ChangeoversTakeTheUnitOfTheJobs) {
    Reading reading;
    ReadOptions options{
        .changeovers =
            read_changeovers({"c.csv", "from,to,minutes\nx,x,30\n"}, {}, reading).changeovers};
    options.changeover_unit = reading.stated_unit;
    EXPECT_EQ(read("a (h),kind\n1,x\n", options).problem.changeovers.at(0).time, 0.5);
    EXPECT_TRUE(warns("a,kind\n1,x\n", {{.name = "1", .base_time = 1, .kind = "x"}},
                      "as the changeovers are", options));
}

TEST(TableTimes, SharesAndMoney) {
    for (const std::string table :
         {"a,Rate (percent)\n1,50", "a,rate_pct\n1,50", "a,Rate (‰)\n1,500", "a,b (bp)\n1,5000"})
        EXPECT_TRUE(warns(table, {{"1", 1, 0.5}}, "because of the column's unit")) << table;
    EXPECT_TRUE(
        warns("a,b\n1,50%\n1,0.5\n", {{"1", 1, 0.5}, {"2", 1, 0.5}}, "lacks the percent sign"));
    EXPECT_TRUE(warns("a,rate\n1,1.5\n", {{"1", 1, 1.5}}, "read as the deterioration"));
    EXPECT_TRUE(warns("a,b\n1,1.5\n", {{"1", 1, 1.5}}, ""));
    EXPECT_TRUE(warns("a,rate\n1,$0.5\n", {{"1", 1, 0.5}}, "money"));
    for (const std::string cell : {"$1,234.50", "1 234,50 zł", "EUR 1.234,50", "£1234.5"})
        EXPECT_TRUE(warns("job;a\nA;" + cell, {{"A", 1234.5}}, "")) << cell;
    EXPECT_TRUE(warns("a\n$1\n€2\n", {{"1", 1}, {"2", 2}}, "currencies are not converted"));
}

TEST(TableTimes, ReadsClockTimesInEveryForm) {
    for (const std::string cell :
         {"14:30", "2:30 PM", "2:30\u202Fp.m.", "14.30 Uhr", "2026-12-21T14:30:00",
          "2026/12/21 14:30", "21.12.2026 14:30", "21.12.26, 14:30", "21/12/2026 14:30",
          "12/21/2026 2:30 PM", "Mon, 21 Dec 2026 14:30:00 GMT", "Dec 21, 2026 2:30 pm",
          "21-Dec-26 14:30", "21.12. 14:30", "2026-12-21 15:30+01:00", "1899-12-30 14:30",
          "510 min"}) {
        EXPECT_TRUE(
            warns(table_with("release", cell), released(510), "", starting("2026-12-21 06:00")))
            << cell;
    }
    for (const std::string cell :
         {"14:60", "13:00 pm", "2026-02-30 06:00", "06:00-14:00", "32.12.2026"})
        EXPECT_TRUE(is_refused(table_with("release", "06:00\n1;" + cell), {"line 3", cell},
                               starting("2026-12-21 06:00")));
}

TEST(TableTimes, SaysWhichDayItTook) {
    EXPECT_TRUE(warns(table_with("release", "00:30"), released(150), "", starting("22:00")));
    EXPECT_TRUE(warns(table_with("release", "21:00"), released(-60), "before the start",
                      starting("22:00")));
    EXPECT_TRUE(warns(table_with("release", "21:00 +1d"), released(1380), "", starting("22:00")));
    EXPECT_TRUE(
        warns(table_with("deadline", "21:00"), needed(1380), "another day", starting("22:00")));
    EXPECT_EQ(jobs("a,release,deadline\n1,21:00,07:00\n", starting("06:00")).at(0).deadline, 1500);
    const ReadOptions march = starting("2026-03-04 06:00");
    EXPECT_TRUE(warns(table_with("deadline", "2026-03-04"), needed(1080), "end of its day", march));
    EXPECT_TRUE(warns(table_with("deadline", "04/03/2026 07:00"), needed(60), "day first", march));
    EXPECT_TRUE(
        warns(table_with("deadline", "03/04/2026 07:00"), needed(60), "month first", march));
    EXPECT_EQ(
        jobs(table_with("deadline", "03/04/2026 06:00\n1;13/04/2026 06:00"), march).at(0).deadline,
        30 * 1440);
    EXPECT_TRUE(
        warns(table_with("deadline", "2027-03-04 06:00"), needed(365 * 1440), "far from", march));
    EXPECT_TRUE(warns(table_with("deadline", "7.30"), needed(7.3), "plain numbers", march));
}

TEST(TableTimes, AsksForWhatAClockTimeNeeds) {
    EXPECT_TRUE(warns(table_with("release", "06:10"), {{"1", 1}}, "start_clock = \"06:00\""));
    EXPECT_TRUE(is_refused(table_with("release", "2026-12-21 06:10"), {"2026-12-21T06:00"},
                           starting("06:00")));
    EXPECT_TRUE(
        is_refused(table_with("release", "06:10"), {"time_unit"}, {.start_clock = "06:00"}));
    EXPECT_TRUE(is_refused("a\n1\n", {"2026-04-03", "2026-03-04"}, starting("03/04/2026 06:00")));
    EXPECT_TRUE(
        is_refused("a\n1\n", {"Mars/Olympus"}, starting("2026-03-04 06:00", "Mars/Olympus")));
}

TEST(TableTimes, CountsAChangeOfDaylightSaving) {
    const ReadOptions autumn = starting("2026-10-24 22:00", "Europe/Warsaw");
    const ReadOptions spring = starting("2026-03-28 22:00", "Europe/Warsaw");
    EXPECT_TRUE(warns(table_with("deadline", "06:00"), needed(540), "", autumn));
    EXPECT_TRUE(warns(table_with("deadline", "06:00"), needed(420), "", spring));
    EXPECT_TRUE(warns(table_with("deadline", "02:30"), needed(270), "first time", autumn));
    EXPECT_TRUE(warns(table_with("deadline", "2026-10-25 02:30+01:00"), needed(330), "", autumn));
    EXPECT_TRUE(is_refused(table_with("deadline", "02:30"), {"skip"}, spring));
    EXPECT_TRUE(warns(table_with("deadline", "2026-10-25T01:00+05:45"), needed(180), "offset",
                      starting("2026-10-24 22:00", "")));
    const Labels labels{"min", "", "", autumn.start_clock, autumn.time_zone};
    EXPECT_EQ(clock_text(540, labels), "25 Oct 06:00");
    EXPECT_EQ(read_deadline("6 am", Criterion::makespan, labels).time, 540);
}

TEST(TableTimes, WindowsJapaneseHasMoreThanShiftJis) {
    EXPECT_EQ(jobs("job,a\n\x8D\x7C\x8D\xDE\x87\x40,1\n", {.encoding = "shift_jis"}),
              (Jobs{{"鋼材①", 1}}));
}

}  // namespace
}  // namespace ingot::io_test
