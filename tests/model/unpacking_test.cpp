#include <gtest/gtest.h>

#include "ingot/fit.hpp"

namespace ingot::test {
namespace {

TEST(Unpacking, ABindingGetsTheFirstMembersWhateverFollowsThem) {
    Changeover changeover{"slab", "bloom", 4, 9, {"F1"}};
    auto& [from, to, time] = changeover;
    time = 5;
    EXPECT_EQ(changeover, (Changeover{from, to, 5, 9, {"F1"}}));

    const auto [name, numbers, unit] = Kind{"slab", {{"base_time", 60}}, "min", {"F1"}, "boost"};
    EXPECT_EQ(name + unit, "slabmin");
    EXPECT_EQ(numbers.at("base_time"), 60);

    const LoggedRun run{"slab", 1, 2, 3, 4, "F1"};
    const auto& [kind, wait, duration, resource, row] = run;
    EXPECT_EQ(&kind, &run.kind);
    EXPECT_EQ(std::tuple(wait, duration, resource, row), std::tuple(1, 2, 3, 4U));
}

}  // namespace
}  // namespace ingot::test
