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
void at_random_prices(const Check& check) {
    sweep(200, ordinary(5, Goal::total_any_rates), [&](const Problem& problem, Random& random) {
        const Instance instance = canonical(normalise(problem));
        const double price = instance.units.price_from(random.magnitude(-1, 2));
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

TEST(SortingBound, IsBelowThePricedOptimumForAnyPlan) {
    double tightest = 0;
    at_random_prices(
        [&](const Instance& instance, const Sequence& plan, double price, double best, Random&) {
            const double bound = sequencing::SortingBound(instance).at_price(price, plan);
            EXPECT_LE(bound, best * (1 + 1e-12));
            tightest = std::max(tightest, bound / best);
        });
    EXPECT_GT(tightest, 0.99);
}

TEST(LagrangianBound, IsBelowThePricedOptimumForAnyMultipliers) {
    double tightest = 0;
    at_random_prices([&](const Instance& instance, const Sequence& plan, double price, double best,
                         Random& random) {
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
