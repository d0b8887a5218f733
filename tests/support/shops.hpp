#pragma once

#include <string>

#include "ingot/problem.hpp"
#include "support/random.hpp"

namespace ingot::test {

enum class Numbers {
    /// Small whole numbers and halves: many ties, zeros and deadlines that are met exactly.
    whole,
    real,
    /// Large rates, and jobs that resource removes altogether.
    steep,
    /// Real numbers whose scales differ from job to job by many powers of ten, as those of a fit
    /// can.
    mixed,
};

struct ShopShape {
    std::size_t jobs = 4;
    Numbers numbers = Numbers::real;
    bool releases = false;
    /// They lie around a hidden plan, so most problems have one.
    bool deadlines = false;
    bool caps = false;
    bool precedence = false;
    bool changeovers = false;
    bool twins = false;
    /// Minimums, unit costs and a start time.
    bool extras = false;
    std::size_t machines = 1;
};

/// Any numbers, and each feature with even odds.
ShopShape any_shape(std::size_t jobs, Random& random);

/// A valid problem that is not of the paper's model.
Problem make_shop(const ShopShape& shape, Random& random);

/// A maker for `sweep`: shops of any shape, and one in eight with `keep_order`.
inline auto any_shop(std::size_t fewest, std::size_t most) {
    return [=](Random& random) {
        Problem problem =
            make_shop(any_shape(fewest + random.below(most - fewest + 1), random), random);
        problem.keep_order = random.one_in(8);
        return problem;
    };
}

/// The same shop under one of the sum criteria, with weights, some of them 0, and with due times
/// that a good plan nearly keeps.
Problem with_sum(Problem problem, Criterion criterion, Random& random);

/// The shops of another maker, under any sum criterion. With `or_makespan`, a third are left as
/// they are.
template <class Make>
auto summed(Make make, bool or_makespan = false) {
    return [=](Random& random) {
        Problem problem = make(random);
        if (or_makespan && random.one_in(3)) return problem;
        const Criterion criterion =
            random.pick({Criterion::total_completion, Criterion::weighted_completion,
                         Criterion::weighted_completion, Criterion::tardiness, Criterion::tardiness,
                         Criterion::tardiness});
        return with_sum(std::move(problem), criterion, random);
    };
}

/// The same shop or plant with durations that nothing changes, which are whole numbers if
/// `is_whole`, as are then all other times and the weights.
Problem with_fixed_durations(Problem problem, bool is_whole);

/// The shop's columns and changeovers, for a failure's message; empty if there are none.
std::string describe_shop(const Problem& problem);

}  // namespace ingot::test
