#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "ingot/problem.hpp"
#include "support/random.hpp"

// Seeded makers of valid problems.

namespace ingot::test {

/// The three kinds of problem that need different mathematics.
enum class Goal { makespan, total_common_rate, total_any_rates };
inline constexpr std::array all_goals{Goal::makespan, Goal::total_common_rate,
                                      Goal::total_any_rates};

/// Like the benchmark's families, although not the same numbers.
enum class Family {
    random,
    common_rate,
    no_deterioration,
    common_compression,
    correlated,
    steep,
    duplicates,
    integers,
    uniform,
};
inline constexpr std::array all_families{
    Family::random,     Family::common_rate, Family::no_deterioration, Family::common_compression,
    Family::correlated, Family::steep,       Family::duplicates,       Family::integers,
    Family::uniform};

/// Something awkward to do to a problem. Several are applied in the order listed here.
enum class Twist {
    ties,             ///< every number from a few small ones
    wild_rates,       ///< from 1e-12 to 1e3: all tiny, all huge, or mixed
    giant_job,        ///< one job up to 1e9 times the rest
    zeros,            ///< in any column
    vanishing,        ///< durations that compress to zero
    falling,          ///< a front that falls by twenty powers of ten, or more
    equal_jobs,       ///< copies
    near_equal_jobs,  ///< copies that differ by 1e-16 to 1e-5
    minimums,
    unit_costs,
    start_time,     ///< up to 1e12, of either sign
    extreme_units,  ///< from 1e-150 to 1e150 on both axes
};
inline constexpr std::size_t twist_count = static_cast<std::size_t>(Twist::extreme_units) + 1;

struct Recipe {
    std::size_t jobs = 5;
    Goal goal = Goal::makespan;
    Family family = Family::random;
    std::vector<Twist> twists = {};
};

Problem make_problem(const Recipe& recipe, Random& random);

/// Any family, with up to four twists.
Problem awkward_problem(std::size_t jobs, Goal goal, Random& random);

/// The problem under weighted completion, with weights from 1 to 10.
Problem with_weights(Problem problem, Random& random);

/// The same with weights that tie, are 0, or span up to 40 powers of ten, in any unit.
Problem with_awkward_weights(Problem problem, Random& random);

/// Jobs named J1, J2, ... from rows of base_time, deterioration, compression and max_resource.
using Row = std::array<double, 4>;
Problem problem_of(const std::vector<Row>& rows, Criterion criterion = Criterion::makespan,
                   double start_time = 0);

/// The same problem with every time and every amount of resource multiplied by a factor.
Problem in_units(Problem problem, double time_factor, double resource_factor);

/// A job table that reads back exactly, after a line with the options that go with it.
std::string to_csv(const Problem& problem);

}  // namespace ingot::test
