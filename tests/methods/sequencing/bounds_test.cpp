#include <gtest/gtest.h>

#include "methods/sequencing/lagrangian_bound.hpp"
#include "methods/sequencing/sorting_bound.hpp"
#include "oracle/exact.hpp"
#include "support/sweep.hpp"

namespace ingot::test {
namespace {

using sequencing::Sequence;

/// Calls check(instance, some plan, price, the oracle's priced optimum, random), in solver units.
template <class Check>
void at_random_prices(bool weights, const Check& check) {
    const auto make = [&](Random& random) {
        const auto plain = ordinary(5, Goal::total_any_rates);
        return weights ? weighted(plain)(random) : plain(random);
    };
    sweep(200, make, [&](const Problem& problem, Random& random) {
        const Instance instance = canonical(normalise(problem));
        if (instance.weights.empty() == weights) return;
        const double price = instance.units.price_from(random.magnitude(-1, 2) *
                                                       problem.jobs[instance.source[0]].weight);
        double best = HUGE_VAL;
        for (const auto& [resource, time] : oracle::exact_front(problem)) {
            best = std::min(
                best, instance.units.time_from(static_cast<double>(time)) +
                          price * instance.units.resource_from(static_cast<double>(resource)));
        }
        Order order = identity_order(instance.size());
        random.shuffle(order);
        check(instance, Sequence::at_price(instance, order, price), price, best, random);
    });
}

class SequencingBounds : public testing::TestWithParam<bool> {};

INSTANTIATE_TEST_SUITE_P(With, SequencingBounds, testing::Bool(),
                         [](const auto& with) { return with.param ? "Weights" : "NoWeights"; });

TEST_P(SequencingBounds, SortingIsBelowThePricedOptimumForAnyPlan) {
    double tightest = 0;
    at_random_prices(GetParam(), [&](const Instance& instance, const Sequence& plan, double price,
                                     double best, Random&) {
        const double bound = sequencing::SortingBound(instance).at_price(price, plan);
        EXPECT_LE(bound, best * (1 + 1e-12));
        tightest = std::max(tightest, bound / best);
    });
    // A slice has the penalty of its low end, which loses about one part in the number of jobs.
    EXPECT_GT(tightest, GetParam() ? 0.8 : 0.99);
}

TEST_P(SequencingBounds, LagrangianIsBelowThePricedOptimumForAnyMultipliers) {
    double tightest = 0;
    at_random_prices(GetParam(), [&](const Instance& instance, const Sequence& plan, double price,
                                     double best, Random& random) {
        sequencing::LagrangianBound table(instance);
        table.reset(plan, price, 4 + random.below(30));
        std::vector<double> multipliers = table.first_multipliers(plan);
        for (double& multiplier : multipliers) multiplier *= random.uniform(0.5, 1.5);
        EXPECT_LE(table.evaluate(multipliers), best * (1 + 1e-12));
        const Options options = unhurried();
        Limits limits(options);
        const double bound = table.optimise(multipliers, 1.01 * best, HUGE_VAL, 100, limits);
        EXPECT_LE(bound, best * (1 + 1e-12));
        tightest = std::max(tightest, bound / best);
    });
    EXPECT_GT(tightest, 0.999);
}

}  // namespace
}  // namespace ingot::test
