#include "solve/choose_method.hpp"

#include <gtest/gtest.h>

#include "model/job_columns.hpp"
#include "support/instances.hpp"
#include "support/refusal.hpp"

namespace ingot::test {
namespace {

using io_test::refuses;

/// Sets every column, and a start time.
Problem full_problem() { return {{{"A", 10, 1, 2, 3, 1, 5}}, Criterion::total_completion, 2}; }

std::vector<std::string_view> names_for(const Problem& problem) {
    std::vector<std::string_view> names;
    for (const Method& each : supporting(all_methods(), problem)) names.push_back(each.name);
    return names;
}

TEST(Support, AMethodThatDeclaresNothingIsNeverAsked) {
    EXPECT_TRUE(refuses([] { supporting({{.name = "new"}}, problem_of({{1, 0, 0, 0}})); },
                        {"no method", "new does not support the criterion makespan"}));
}

TEST(Support, EachColumnThatIsSetMustBeDeclared) {
    for (const std::string_view column : paper_model().columns) {
        ASSERT_NE(find_job_column(column), nullptr) << column;
        Support support = paper_model();
        std::erase(support.columns, column);
        EXPECT_EQ(unsupported(full_problem(), support), "the column " + std::string(column));
        EXPECT_EQ(unsupported({{Job{"A"}}}, support), std::nullopt) << column;
    }
}

TEST(Support, EachSettingMustBeDeclared) {
    Problem problem = full_problem();
    const auto without = [&](bool Support::* setting) {
        Support support = paper_model();
        support.*setting = false;
        return unsupported(problem, support);
    };
    EXPECT_EQ(without(&Support::start_time), "a start time");
    EXPECT_EQ(without(&Support::free_order), "a free order");
    EXPECT_EQ(without(&Support::kept_order), std::nullopt);
    problem.keep_order = true;
    EXPECT_EQ(without(&Support::kept_order), "a kept order");
}

TEST(Support, TheMethodsDivideThePapersModel) {
    using Names = std::vector<std::string_view>;
    Problem problem = full_problem();
    EXPECT_EQ(names_for(problem),
              (Names{"one-order", "ratio-rule", "sequencing", "priced-sets", "plant"}));
    problem.criterion = Criterion::makespan;
    EXPECT_EQ(names_for(problem), (Names{"one-order", "ratio-rule", "job-sets", "plant"}));
    problem.keep_order = true;
    EXPECT_EQ(names_for(problem), (Names{"fixed-order", "job-sets", "plant"}));
}

}  // namespace
}  // namespace ingot::test
