#include "report/claims.hpp"

#include <gtest/gtest.h>

namespace ingot::report {
namespace {

/// What is said of a front with these lines, whose budgets go from 0 to 10.
std::string said_of(std::vector<Point> points, std::vector<Point> bound,
                    std::optional<Range> range = std::nullopt) {
    Front front{.points = std::move(points), .lower_bound = std::move(bound), .range = range};
    front.problem.criterion = Criterion::tardiness;
    front.problem.jobs = {
        {.name = "A", .base_time = 20, .compression = 1, .max_resource = 10, .due = 12}};
    return on_time_sentences(front, study::on_time(front).value_or(study::OnTime{}), {});
}

TEST(OnTime, IsTheLeastOnlyWhereTheBoundReachesZeroToo) {
    const std::vector<Point> points{{0, 8}, {8, 0}};
    EXPECT_EQ(said_of(points, {{0, 4}, {8, 0}}),
              "The least resource at which no job is late is 8.");
    EXPECT_EQ(said_of(points, {{0, 4}, {6.123457, 0}}),
              "No job is late with resource 8. A cheaper such plan may exist, but not with less "
              "than 6.12345.");
    EXPECT_EQ(said_of(points, {{0, 0}}),
              "No job is late with resource 8. A cheaper such plan may exist.");
}

TEST(OnTime, IsRoundedUp) {
    EXPECT_EQ(said_of({{0, 8}, {7.1234512, 0}}, {}),
              "The least resource at which no job is late is 7.12346.");
}

TEST(OnTime, IsRuledOutOnlyByABoundAboveZero) {
    const std::vector<Point> points{{0, 8}, {7, 1}};
    EXPECT_EQ(said_of(points, {{0, 4}, {7, 0.5}}),
              "Some job is late in every plan, whatever the budget.");
    for (const double rounding : {0.0, 1e-14}) {
        EXPECT_EQ(
            said_of(points, {{0, 4}, {6.123457, rounding}}),
            "No plan found has every job on time. One may exist, but not with less than 6.12345.");
    }
}

TEST(OnTime, ClaimsNothingOfBudgetsThatWereNotSearched) {
    EXPECT_EQ(said_of({{0, 8}, {3, 5}}, {}, Range{0, 3}),
              "No plan found has every job on time. One may exist, but not with less than 3.");
    EXPECT_EQ(said_of({{9, 0}}, {}, Range{9, 10}),
              "No job is late with resource 9. A cheaper such plan may exist.");
}

}  // namespace
}  // namespace ingot::report
