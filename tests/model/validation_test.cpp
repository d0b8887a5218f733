#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <string>

#include "ingot/error.hpp"
#include "ingot/problem.hpp"
#include "support/sweep.hpp"

namespace ingot::test {
namespace {

constexpr double tiny = std::numeric_limits<double>::denorm_min();

Problem with_second_job(double Job::* field, double value) {
    Problem problem{{{"A", 10, 1, 2, 3}, {"B", 10, 1, 2, 3}}};
    problem.jobs[1].*field = value;
    return problem;
}

/// The faults as "job:column", with "-" for the whole problem. Empty for a valid one.
std::string faults_of(const Problem& problem) {
    std::string places;
    for (const Fault& fault : find_faults(problem)) {
        EXPECT_FALSE(fault.cause.empty());
        if (!places.empty()) places += ' ';
        places += fault.job ? std::to_string(*fault.job) : "-";
        places += ':';
        places += fault.column;
    }
    return places;
}

TEST(Validation, AcceptsEveryAwkwardProblem) {
    sweep(2000, awkward(1, 8),
          [](const Problem& problem, Random&) { EXPECT_EQ(faults_of(problem), ""); });
}

TEST(Validation, NeedsAJob) {
    const std::vector<Fault> faults = find_faults(Problem{});
    ASSERT_EQ(faults.size(), 1U);
    EXPECT_FALSE(faults[0].job.has_value());
    EXPECT_EQ(faults_of(problem_of({{0, 0, 0, 0}})), "");
}

TEST(Validation, NeedsDistinctNames) {
    EXPECT_EQ(faults_of({{{"A", 1}, {"B", 1}, {"A", 1}}}), "2:job");
    EXPECT_EQ(faults_of({{{"A", 1}, {"B", 1}, {"a", 1}}}), "");
}

TEST(Validation, NeedsFiniteNumbers) {
    for (const double value : {std::nan(""), HUGE_VAL, -HUGE_VAL}) {
        SCOPED_TRACE(value);
        EXPECT_EQ(faults_of(with_second_job(&Job::base_time, value)), "1:base_time");
        EXPECT_EQ(faults_of(with_second_job(&Job::deterioration, value)), "1:deterioration");
        EXPECT_EQ(faults_of(with_second_job(&Job::compression, value)), "1:compression");
        EXPECT_EQ(faults_of(with_second_job(&Job::max_resource, value)), "1:max_resource");
        EXPECT_EQ(faults_of(with_second_job(&Job::min_resource, value)), "1:min_resource");
        EXPECT_EQ(faults_of(with_second_job(&Job::unit_cost, value)), "1:unit_cost");
        EXPECT_EQ(faults_of(problem_of({{1, 1, 0, 0}}, Criterion::makespan, value)),
                  "-:start_time");
    }
}

TEST(Validation, AllowsZeroButNothingBelow) {
    for (const auto& [field, fault] : {std::pair{&Job::deterioration, "1:deterioration"},
                                       {&Job::compression, "1:compression"},
                                       {&Job::max_resource, "1:max_resource"},
                                       {&Job::min_resource, "1:min_resource"}}) {
        EXPECT_EQ(faults_of(with_second_job(field, 0)), "");
        EXPECT_EQ(faults_of(with_second_job(field, -tiny)), fault);
    }
}

TEST(Validation, NeedsAPositiveUnitCost) {
    EXPECT_EQ(faults_of(with_second_job(&Job::unit_cost, 1e-150)), "");
    EXPECT_EQ(faults_of(with_second_job(&Job::unit_cost, 0)), "1:unit_cost");
}

TEST(Validation, AllowsAMinimumUpToTheMaximum) {
    EXPECT_EQ(faults_of(with_second_job(&Job::min_resource, 3)), "");
    EXPECT_EQ(find_faults(with_second_job(&Job::min_resource, std::nextafter(3.0, 4.0))).size(),
              1U);
}

TEST(Validation, AllowsADurationOfZeroUpToRoundingInAnyUnit) {
    for (const double unit : {1e-150, 1.0, 1e150}) {
        SCOPED_TRACE(unit);
        EXPECT_EQ(faults_of(problem_of({{0.3 * unit, 0, 0.1 * unit, 3}})), "");
        EXPECT_EQ(find_faults(problem_of({{0.3 * unit, 0, 0.1 * unit, 3 + 1e-10}})).size(), 1U);
    }
}

TEST(Validation, JudgesADurationAtTheStartTime) {
    const auto fault_count = [](const Row& row, double start_time) {
        return find_faults(problem_of({row}, Criterion::makespan, start_time)).size();
    };
    EXPECT_EQ(fault_count({-2, 2, 1, 4}, 3), 0U);
    EXPECT_EQ(fault_count({-2, 2, 1, 4}, 2.999999), 1U);
    EXPECT_EQ(fault_count({10, 2, 1, 4}, -3), 0U);
    EXPECT_EQ(fault_count({10, 2, 1, 4}, -3.000001), 1U);
}

TEST(Validation, RefusesASavingThatOverflows) {
    EXPECT_EQ(find_faults(problem_of({{1, 0, 1e200, 1e200}})).size(), 1U);
}

TEST(Validation, ListsTheFirstFaultsInJobOrder) {
    const Problem problem = problem_of(std::vector<Row>(12, {1, -1, 0, 0}));
    EXPECT_EQ(find_faults(problem).size(), 10U);
    EXPECT_EQ(find_faults(problem, 100).size(), 12U);
    const std::vector<Fault> faults = find_faults(problem, 3);
    ASSERT_EQ(faults.size(), 3U);
    for (std::size_t i = 0; i < faults.size(); ++i) EXPECT_EQ(faults[i].job, i);
}

TEST(Validation, ThrowsWithTheJobTheColumnAndTheValue) {
    Problem problem = with_second_job(&Job::compression, 2);
    problem.jobs[1].name = "slab";
    EXPECT_NO_THROW(validate(problem));
    problem.jobs[1].compression = -2.5;
    try {
        validate(problem);
        FAIL() << "accepted";
    } catch (const InputError& error) {
        for (const char* word : {"slab", "compression", "-2.5"}) {
            EXPECT_NE(std::string(error.what()).find(word), std::string::npos) << error.what();
        }
    }
}

}  // namespace
}  // namespace ingot::test
