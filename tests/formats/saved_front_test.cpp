#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <limits>

#include "ingot/io.hpp"
#include "ingot/solve.hpp"
#include "ingot/version.hpp"
#include "support/refusal.hpp"

namespace ingot::io_test {
namespace {

Front read(const std::string& text) { return read_front({"front.json", text}); }

auto refuses_text(const std::string& text, std::string_view cause) {
    return refuses([&] { read(text); }, {"front.json", cause});
}

/// These files must open for ever. Never change them.
std::string version_1_file() { return load(INGOT_SOURCE_DIR "/tests/formats/front_v1.json").bytes; }
std::string version_2_file() { return load(INGOT_SOURCE_DIR "/tests/formats/front_v2.json").bytes; }
std::string version_3_file() { return load(INGOT_SOURCE_DIR "/tests/formats/front_v3.json").bytes; }

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    return text.replace(text.find(from), from.size(), to);
}

std::string without_version(const std::string& text) {
    return replaced(text, " \"ingot_version\": \"" + std::string(version) + "\",\n", "");
}

/// No field has its default.
Front awkward_front() {
    Front front;
    front.problem = {
        {{"a\"\\\n\x01 żółty", 0.1 + 0.2, 5e-324, 1e-300, 2, 0.5, 3}, {"B", 1e22, -0.0}},
        Criterion::total_completion,
        1.0 / 3,
        true};
    front.points = {{1.5, 1e299}, {2, 123456789012345678.0}, {6, 0.1}};
    front.lower_bound = {{1.5, 1e298}, {6, 0.05}};
    front.proof = {Status::bounded, StopReason::memory_limit, 0.25, "sequencing", "Because."};
    front.plans = {PlanBook::Kind::orders, {{1.5, 0, {1, 0}, {}}, {2, 1, {0}, {1}}}};
    return front;
}

TEST(SavedFront, ReadsBackEqual) { EXPECT_EQ(read(to_json(awkward_front())), awkward_front()); }

TEST(SavedFront, KeepsTheLimitsOfItsSearch) {
    Front front = awkward_front();
    for (const double seconds : {2.5, HUGE_VAL}) {
        front.proof.limits = {seconds, std::size_t{1} << 40, 3};
        EXPECT_EQ(read(to_json(front)), front);
    }
}

TEST(SavedFront, VersionOneOpensAndGivesEveryPlan) {
    const Front front = read(version_1_file());
    EXPECT_EQ(without_version(to_json(front)), version_1_file());
    for (const Point point : {Point{0, 30}, {1, 24}, {1.5, 23}, {3, 18}, {4.5, 12.5}, {5, 11}}) {
        EXPECT_DOUBLE_EQ(solve(front, Question::budget(point.resource)).time, point.time);
    }
}

TEST(SavedFront, VersionTwoOpensAndGivesEveryPlan) {
    const Front front = read(version_2_file());
    EXPECT_EQ(without_version(to_json(front)), version_2_file());
    for (const Point point : {Point{0, 25}, {3.5, 21.5}, {4, 13}, {4.5, 12.5}, {6, 12}}) {
        EXPECT_DOUBLE_EQ(solve(front, Question::budget(point.resource)).time, point.time);
    }
}

TEST(SavedFront, VersionTwoNamesWhatIsWrong) {
    for (const auto& [from, to, cause] : std::initializer_list<std::array<const char*, 3>>{
             {"\"version\": 2", "\"version\": 1", "does not suit"},
             {"\"makespan\"", "\"total-completion\"", "checksum"},
             {"[null,11,", "[null,12,", "checksum"},
             {"\"round\",2]", "\"round\",3]", "checksum"},
             {"\"round\",2]", "\"round\",-2]", "0 or more"},
             {"[4],true", "[3],true", "checksum"},
             {"[4],true", "[4],false", "checksum"},
             {"[4],true", "[5],true", "outside its bounds"},
             {"[4],true", "[],true", "one amount for each"},
             {"[0,1],[],[],false", "[0,1],[],[],true", "keep the order"},
             {"[1,0],[],[],false", "[],[],[],true", "first stage"},
             {"[4,13]", "[4,22]", "time must fall"},
         }) {
        EXPECT_TRUE(refuses_text(replaced(version_2_file(), from, to), cause));
    }
}

TEST(SavedFront, VersionOneMayHaveMembersOfItsOwnWithLaterNames) {
    std::string text =
        replaced(version_1_file(), "{", R"({"changeovers": 3, "limits": "none", "restated": 1,)");
    text = replaced(text, "\"job\":", R"("release": ["06:00"], "job":)");
    EXPECT_EQ(read(text), read(version_1_file()));
}

TEST(SavedFront, SpellingOrderAndExtraMembersAreHarmless) {
    std::string text = replaced(version_1_file(), "[0,30]", "[ -0.0,\r\n\t3.0e1 ]");
    text = replaced(text, "\"A\"", R"("\u0041")");
    text = replaced(text, "\"gap\": 0,", "");
    text = replaced(text, "{", "\xEF\xBB\xBF{\"note\": [1], \"gap\": 0,");
    EXPECT_TRUE(looks_like_front({"standard input", text}));
    EXPECT_EQ(read(text), read(version_1_file()));
}

TEST(SavedFront, LargeNumbersMayBeSpeltInFullAndWholeOnesAsReals) {
    Front front = awkward_front();
    front.problem.jobs[0].name = R"(\" 10000000000000000000000 \)";
    std::string text = replaced(to_json(front), "1e+22", "10000000000000000000000");
    text = replaced(text, "\"version\": 1", "\"version\": 1.0");
    EXPECT_EQ(read(replaced(text, "[1,0]", "[1.0,0.0]")), front);
}

TEST(SavedFront, EveryChangedLetterOrDigitIsRefused) {
    // A front that falls further states its error, which lies outside the checksum.
    Front gentle = awkward_front();
    gentle.points = {{1.5, 3e17}, {2, 123456789012345678.0}, {6, 1e17}};
    const std::string original = to_json(gentle);
    int changes = 0;
    for (std::size_t k = 0; k < original.size(); ++k) {
        if (original[k] < '0' || original[k] > 'z') continue;
        std::string text = original;
        ++text[k];
        ++changes;
        try {
            // The last of 17 digits can change and still spell the same double.
            EXPECT_EQ(read(text), gentle) << text;
        } catch (const InputError& error) {
            EXPECT_TRUE(std::string_view(error.what()).starts_with("front.json"));
        }
    }
    EXPECT_GT(changes, 400);
}

TEST(SavedFront, VersionThreeOpensAndGivesEveryPlan) {
    const std::string text = version_3_file();
    const Front front = read(text);
    Labels labels;
    EXPECT_EQ(read_front({"front.json", text}, labels), front);
    EXPECT_EQ(without_version(to_json(front, labels)),
              replaced(text, " \"ingot_version\": \"0.1.0\",\n", ""));
    for (const Point point : {Point{8, 150}, {12, 150}, {20, 70}}) {
        EXPECT_DOUBLE_EQ(solve(front, Question::budget(point.resource)).time, point.time);
    }
    for (const auto& [from, to] : {std::pair("[1,0.5]", "[1,0.6]"),
                                   {"[1440]", "[2880]"},
                                   {"5,8,", "5,9,"},
                                   {"[60,-60", "[30,-60"}})
        EXPECT_TRUE(refuses_text(replaced(text, from, to), "checksum")) << from;
}

TEST(SavedFront, EveryTruncationIsRefused) {
    const std::string text = version_1_file();
    for (std::size_t size = 0; size <= text.rfind('}'); ++size) {
        EXPECT_TRUE(refuses_text(text.substr(0, size), "cut short")) << size;
    }
}

TEST(SavedFront, NamesWhatIsWrong) {
    struct Edit {
        const char* from;
        const char* to;
        const char* cause;
    };
    for (const Edit edit : std::initializer_list<Edit>{
             {"\"version\": 1", "\"version\": 4", "newer"},
             {"\"version\": 1", "\"version\": 0", "version"},
             {"ingot-front", "ingot-plan", "a plan, not"},
             {"[1,24]", "[1,25]", "checksum"},
             {"[1,24]", "[1,30]", "time must fall"},
             {"[1,24]", "[1]", "array of 2"},
             {"[1,24]", "[1,null]", "a number"},
             {"\"gap\": 0", "\"gap\": 0.5", "does not agree"},
             {"\"gap\"", "\"gaps\"", "\"gap\" is missing"},
             {"\"finished\"", "\"done\"", "stop_reason"},
             {"[10,10]", "[10]", "1 values for 2 rows"},
             {"[3,2]", "[3,-2]", "compression"},
             {"[1,0]]", "[2,0]]", "does not exist"},
             {"[1,0]]", "[4294967297,0]]", "smaller"},
             {"[1,0]]", "[0.5,0]]", "whole number"},
             {R"("A","B")", R"("\u001b[2J","\u001b[2J")", "'?[2J'"},
             {"[2,0,[", "[-1,0,[", "must not fall"},
         }) {
        EXPECT_TRUE(refuses_text(replaced(version_1_file(), edit.from, edit.to), edit.cause));
    }
    EXPECT_TRUE(refuses_text(version_1_file().substr(0, 99) + std::string(99, '\0'), "cut short"));
    EXPECT_TRUE(refuses_text("[]", "not a saved front"));
    EXPECT_TRUE(refuses_text(std::string(100000, '['), "not valid JSON"));
}

TEST(SavedFront, ARightChecksumDoesNotExcuseAWrongStructure) {
    Front front = awkward_front();
    front.plans.stages[1].offset = std::numeric_limits<std::uint32_t>::max();
    EXPECT_TRUE(refuses_text(to_json(front), "past the end"));
    front.plans.stages.clear();
    EXPECT_TRUE(refuses_text(to_json(front), "\"stages\" is empty"));
    front.lower_bound.clear();
    EXPECT_TRUE(refuses_text(to_json(front), "needs a \"lower_bound\""));
}

TEST(SavedFront, JobsEditedToOverflowAreRefused) {
    Front front = read(version_1_file());
    for (Job& job : front.problem.jobs) job.base_time = job.deterioration = 1e250;
    EXPECT_TRUE(refuses([&] { solve(front, Question::budget(1)); }, {"has been changed"}));
}

TEST(SavedFront, IsToldFromAJobTable) {
    EXPECT_FALSE(looks_like_front({"jobs.csv", "job,a\nA,1\n"}));
    EXPECT_TRUE(looks_like_front({"FRONT.JSON", ""}));
}

TEST(JsonOutput, WritesAPlan) {
    const Plan plan{Criterion::makespan,
                    0,
                    7,
                    1,
                    {{0, "A", 0, 7, 7, 1}},
                    {Status::optimal, StopReason::finished, 0, "fixed-order", "Why."}};
    EXPECT_EQ(without_version(to_json(plan)), R"({
 "format": "ingot-plan",
 "version": 1,
 "criterion": "makespan",
 "start_time": 0,
 "status": "optimal",
 "stop_reason": "finished",
 "gap": 0,
 "method": "fixed-order",
 "method_reason": "Why.",
 "time": 7,
 "resource": 1,
 "bound": null,
 "resource_bound": null,
 "jobs": [
  {"job": "A", "start": 0, "duration": 7, "end": 7, "resource": 1}]
}
)");
}

TEST(JsonOutput, RefusesWhatJsonCannotHold) {
    Plan plan;
    plan.jobs = {{0, "\xFF"}};
    EXPECT_TRUE(refuses([&] { to_json(plan); }, {"UTF-8"}));
    plan.time = std::numeric_limits<double>::infinity();
    EXPECT_TRUE(refuses([&] { to_json(plan); }, {"finite"}));
}

}  // namespace
}  // namespace ingot::io_test
