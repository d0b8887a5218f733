#include <gtest/gtest.h>

#include "methods/sequencing/multipliers.hpp"
#include "methods/sequencing/penalty_grid.hpp"
#include "methods/sequencing/sorting_bound.hpp"
#include "oracle/exact.hpp"
#include "support/sweep.hpp"

namespace ingot::test {
namespace {

using sequencing::LagrangianBound;
using sequencing::Sequence;

/// A fitting grid, or one with cells so wide that some or all jobs stay in them.
std::vector<double> any_grid(const Sequence& plan, Random& random) {
    if (random.one_in(2)) return sequencing::penalty_grid(plan, random.magnitude(-5, -1), 5000);
    std::vector<double> grid{1};
    for (std::size_t cells = 1 + random.below(8); cells > 0; --cells) {
        grid.push_back(grid.back() * (1 + random.magnitude(-1, 1)));
    }
    return grid;
}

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
        const Options options = unhurried();
        Limits limits(options);
        LagrangianBound table(instance, price, any_grid(plan, random), limits);
        std::vector<double> multipliers =
            table.multipliers_for(sequencing::potential_on(table.grid(), plan));
        for (double& multiplier : multipliers) multiplier *= random.uniform(0.5, 1.5);
        EXPECT_LE(table.evaluate(multipliers), best * (1 + 1e-12));

        const sequencing::HullEdge edge{price, plan.time, plan.value(price), plan, plan};
        sequencing::MultiplierSearch search(instance, table, edge, HUGE_VAL, limits);
        search.start(0);
        search.climb(100);
        EXPECT_LE(search.bound(), best * (1 + 1e-12));
        tightest = std::max(tightest, search.bound() / best);
    });
    EXPECT_GT(tightest, 0.999);
}

/// The least price of some jobs whose last position has `penalty`, from every order of them.
long double least_price(const Instance& instance, Order jobs, double penalty, double price) {
    long double best = HUGE_VALL;
    do {
        long double behind = penalty;
        long double sum = 0;
        for (const Index j : jobs) {
            const Task& task = instance.tasks[j];
            const long double own = behind + instance.weight(j) - 1;
            sum += std::min(task.base * own, task.least * own + price * task.limit);
            behind = 1 + (1 + task.rate) * own;
        }
        best = std::min(best, sum);
    } while (std::ranges::next_permutation(jobs).found);
    return best;
}

TEST_P(SequencingBounds, DebtsLeaveEverySetOfJobsAboveItsBound) {
    std::size_t raised = 0;
    at_random_prices(GetParam(), [&](const Instance& instance, const Sequence& plan, double price,
                                     double, Random& random) {
        const Options options = unhurried();
        Limits limits(options);
        LagrangianBound table(instance, price, any_grid(plan, random), limits);
        std::vector<double> multipliers =
            table.multipliers_for(sequencing::potential_on(table.grid(), plan));
        for (double& multiplier : multipliers) multiplier *= random.uniform(0.9, 1.1);
        const sequencing::RestBound rests = table.for_rests(multipliers, true);
        for (unsigned set = 0; set < 1U << instance.size(); ++set) {
            const double penalty = std::pow(2 * table.grid().back(), random.uniform(0, 1));
            auto [bound, charges] = rests.at(penalty);
            Order jobs;
            for (Index j = 0; j < instance.size(); ++j) {
                if ((set >> j & 1) == 0) continue;
                jobs.push_back(j);
                bound += charges[j];
                raised += charges[j] > multipliers[j];
            }
            EXPECT_LE(bound - rests.error(),
                      least_price(instance, jobs, penalty, price) * (1 + 1e-12L));
        }
    });
    EXPECT_GT(raised, scaled(1000));
}

}  // namespace
}  // namespace ingot::test
