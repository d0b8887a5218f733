#include <gtest/gtest.h>

#include "ingot/generate.hpp"
#include "support/experiments.hpp"

namespace ingot::test {
namespace {

// Here a faster plan replaces one that needs a few last bits less resource, at the edge of a band.
TEST(Branching, ClaimsNothingWhereACliffHasMovedToTheRight) {
    Problem problem = generate("windows", 11, 1309);
    problem.criterion = Criterion::weighted_completion;
    expect_exact(front_by(problem, {{}, {.split_eagerly = true}}),
                 shop_front_of(front(problem, unhurried()).points));
}

}  // namespace
}  // namespace ingot::test
