#include <gtest/gtest.h>

#include "ingot/evaluate.hpp"
#include "ingot/report.hpp"

namespace ingot {
namespace {

/// Of the problem's own order, in which job B ends at 10.
std::string picture_with_deadline(double deadline) {
    const Problem problem{
        {{.name = "A", .base_time = 6}, {.name = "B", .base_time = 4, .deadline = deadline}}};
    return to_svg(problem, run_plan(problem, given_order(problem)));
}

TEST(GanttChart, MarksADeadlineAsMissedOnlyIfItIs) {
    for (const double deadline : {4.0, 9.999, 10.0, 11.0}) {
        const std::string picture = picture_with_deadline(deadline);
        const auto says = [&](const char* text) { return picture.find(text) != std::string::npos; };
        EXPECT_EQ(says(">Missed deadline<"), deadline < 10) << deadline;
        EXPECT_EQ(says("1 deadline is missed."), deadline < 10) << deadline;
        EXPECT_EQ(says(">Deadline that binds<"), deadline == 10) << deadline;
    }
}

}  // namespace
}  // namespace ingot
