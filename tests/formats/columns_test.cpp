#include <gtest/gtest.h>

#include "formats/json_value.hpp"
#include "formats/saved_columns.hpp"
#include "formats/table_columns.hpp"
#include "support/refusal.hpp"
#include "tables/open_rows.hpp"

// Everything that follows from a list of columns, on a record with each type of column.

namespace ingot::io_test {
namespace {

struct Task {
    std::string name;
    double size = 0;
    Limit latest;
    std::string grade;
    Names before;

    bool operator==(const Task&) const = default;
};

const ColumnList<Task> columns{
    {.name = "job", .member = &Task::name, .presence = Presence::usual},
    {.name = "size", .member = &Task::size, .presence = Presence::required},
    {.name = "latest", .member = &Task::latest, .aliases = {"by"}, .version = 2},
    {.name = "grade", .member = &Task::grade, .meaning = "the steel", .version = 2},
    {.name = "before", .member = &Task::before, .needs = "grade", .version = 3},
};

const std::vector<Task> tasks{{"A", 1, 0, "=S 355", {"B", "007"}},
                              {"B", 2, std::nullopt, "", {}},
                              {"007", 4, 7.5, "12", {"B"}}};

std::vector<Task> read_table(const std::string& text,
                             std::vector<std::string>* warnings = nullptr) {
    const io::Schema schema(io::fields_of(columns), ReadOptions(), io::Subject());
    const auto rows = io::open_rows({"tasks", text}, {}, schema);
    io::Findings findings;
    io::Records records = io::read_records("tasks", *rows, schema, {}, findings);
    io::check_needs(columns, records.columns);
    std::vector<Task> result = io::take_records(columns, records, findings);
    findings.throw_faults();
    if (warnings != nullptr) *warnings = findings.warnings();
    return result;
}

std::string saved(const std::vector<Task>& records) {
    io::JsonWriter json(0);
    io::write_columns(json, columns, records);
    return json.take();
}

std::vector<Task> opened(const std::string& text) {
    simdjson::dom::parser parser;
    return io::read_columns(io::JsonValue(parser.parse(text).value(), "jobs"), columns, 3);
}

std::string digest(const std::vector<Task>& records, const ColumnList<Task>& list = columns) {
    io::ValueHasher hasher;
    io::hash_columns(hasher, list, records);
    return hasher.finish();
}

TEST(ColumnList, ReadsEachTypeFromATableAndEmptyCellsNeedNoWarning) {
    std::vector<std::string> warnings;
    const std::string text =
        "before,Size,job,By,grade\n\"B, 007\",1,A,0,'=S 355\n,2,B,,\nB;,4,007,7.5,12\n";
    EXPECT_EQ(read_table(text, &warnings), tasks);
    EXPECT_EQ(warnings, std::vector<std::string>{});
}

TEST(ColumnList, TextStaysWithItsRowWhenATotalIsLeftOut) {
    const auto read = read_table("job,size,grade\nA,1,x\nB,2,y\nTotal,3,\nC,5,z\n");
    ASSERT_EQ(read.size(), 3U);
    EXPECT_EQ(read.back(), (Task{.name = "C", .size = 5, .grade = "z"}));
}

TEST(ColumnList, AColumnCanNeedAnother) {
    EXPECT_TRUE(refuses([] { read_table("size,before\n1,B\n"); },
                        {"before needs a grade column: the steel"}));
}

TEST(ColumnList, EachTypeSurvivesCsvAndJson) {
    EXPECT_EQ(read_table(io::table_csv(columns, tasks)), tasks);
    EXPECT_EQ(opened(saved(tasks)), tasks);
    const std::vector<Task> awkward{
        {"B;C"}, {" it's, \\"}, {"B", 0, {}, "x", {"B;C", " it's, \\"}}, {"C"}};
    EXPECT_EQ(read_table(io::table_csv(columns, awkward)), awkward);
    EXPECT_THROW(opened(R"({"job": ["A"], "size": [1], "latest": []})"), InputError);
}

TEST(ColumnList, ALaterColumnChangesNothingUntilItIsSet) {
    std::vector<Task> plain{{"A", 1}, {"B", 2}};
    EXPECT_EQ(version_for(columns, plain), 1U);
    EXPECT_EQ(io::table_csv(columns, plain), "job,size\nA,1\nB,2\n");
    EXPECT_EQ(saved(plain), "{\n  \"job\": [\"A\",\"B\"],\n  \"size\": [1,2]\n }");
    EXPECT_EQ(opened(saved(plain)), plain);
    EXPECT_EQ(digest(plain), digest(plain, {columns[0], columns[1]}));
    plain[1].latest = 0;
    EXPECT_EQ(version_for(columns, plain), 2U);
    EXPECT_EQ(version_for(columns, tasks), 3U);
}

TEST(ColumnList, TheChecksumCoversEachType) {
    std::vector<std::vector<Task>> edits(4, tasks);
    edits[0][0].latest.reset();
    edits[1][2].latest = 7;
    edits[2][1].grade = "x";
    edits[3][0].before = {"B007"};
    for (const auto& edited : edits) EXPECT_NE(digest(edited), digest(tasks));
}

}  // namespace
}  // namespace ingot::io_test
