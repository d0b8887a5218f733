#include <gtest/gtest.h>

#include "ingot/ingot.hpp"
#include "support/refusal.hpp"

namespace ingot::io_test {
namespace {

constexpr const char* matrix_text =
    "from,Slab,bloom,ring\n(start),1,2,\nslab,,5,7\nBLOOM,9,0,3\nring,4,,\n";

Problem shop_with(ChangeoverTable table) {
    return read_jobs(
               {"jobs.csv", "job,a,a',u_max,kind\nA,5,1,2,slab\nB,6,1,2,bloom\nC,7,1,2,ring\n"},
               {.changeovers = std::move(table.changeovers),
                .changeover_matrix = std::move(table.matrix)})
        .problem;
}

TEST(ChangeoverMatrix, IsReturnedOnlyAboveTheLimitThatIsAskedFor) {
    const ChangeoverTable listed =
        read_changeovers({"m.csv", matrix_text}, {.most_listed_cells = 12});
    EXPECT_EQ(std::pair(listed.changeovers.size(), listed.matrix.times.size()),
              std::pair(8UL, 0UL));
    const ChangeoverTable compact =
        read_changeovers({"m.csv", matrix_text}, {.most_listed_cells = 11});
    EXPECT_EQ(std::pair(compact.changeovers.size(), compact.matrix.times.size()),
              std::pair(0UL, 12UL));
}

TEST(ChangeoverMatrix, GivesTheSameFileAsItsList) {
    const Problem listed = shop_with(read_changeovers({"m.csv", matrix_text}));
    const Problem compact =
        shop_with(read_changeovers({"m.csv", matrix_text}, {.most_listed_cells = 0}));
    EXPECT_EQ(to_json(front(compact)), to_json(front(listed)));
    // The slab, the ring and the bloom, with changeovers of 1, 7 and 0.
    EXPECT_EQ(front(compact).points.front().time, 18 + 8);
}

TEST(ChangeoverMatrix, IsValidated) {
    Problem problem = shop_with(read_changeovers({"m.csv", matrix_text}, {.most_listed_cells = 0}));
    problem.changeovers = {{"slab", "ring", 8}};
    EXPECT_TRUE(refuses([&] { (void)front(problem); }, {"from 'slab' to 'ring' is given twice"}));
    problem.changeover_matrix.times.pop_back();
    EXPECT_TRUE(
        refuses([&] { (void)front(problem); }, {"4 rows and 3 columns, but with 11 times"}));
}

}  // namespace
}  // namespace ingot::io_test
