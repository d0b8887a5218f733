#include "methods/plant/first_bound.hpp"

#include <algorithm>

#include "methods/plant/first_routes.hpp"
#include "methods/plant/kind_tour.hpp"
#include "methods/plant/tuning.hpp"
#include "numeric/sum.hpp"
#include "shop/sums/proof_terms.hpp"

namespace ingot::shop::plant {
namespace {

constexpr std::size_t most_spans_counted = 20'000;
constexpr std::size_t budgets_of_bound = 64;
constexpr std::size_t releases_of_bound = 12;

/// How much work, at a speed of 1, all machines can have done by each time.
class Capacity {
public:
    Capacity(const Plant& plant, double until) {
        std::vector<std::pair<double, double>> changes;
        for (Index machine = 0; machine < plant.lanes(); ++machine) {
            const Calendar& calendar = plant.machines.calendar(machine);
            const double speed = plant.machines.speed(machine);
            const double free = plant.machines.free_from(machine);
            changes.emplace_back(free, speed);
            for (const auto [from, to] : calendar.closed_until(until, most_spans_counted)) {
                const double first = std::max(free, calendar.latest(from));
                if (first >= to || std::isinf(to)) continue;
                changes.insert(changes.end(), {{first, -speed}, {to, speed}});
            }
        }
        std::ranges::sort(changes);
        Sum speed;
        Sum work;
        for (const auto& [time, change] : changes) {
            if (!steps_.empty()) work += steps_.back().speed * (time - steps_.back().time);
            speed += change;
            steps_.push_back({time, work.value(), std::max(0.0, speed.value())});
        }
    }

    [[nodiscard]] double by(double time) const {
        const auto next = std::ranges::upper_bound(steps_, time, {}, &Step::time);
        return next == steps_.begin() ? 0 : next[-1].work + next[-1].speed * (time - next[-1].time);
    }

    /// The first time by which they can have done that much.
    [[nodiscard]] double time_for(double work) const {
        const auto next =
            std::ranges::lower_bound(steps_, work * (1 - tol::prefix_error), {}, &Step::work);
        if (next == steps_.begin()) return 0;
        const double time = next[-1].time + (work - next[-1].work) / next[-1].speed;
        return next == steps_.end() ? time : std::min(time, next->time);
    }

private:
    struct Step {
        double time;
        double work;
        double speed;
    };
    std::vector<Step> steps_;
};

/// The least of a job's duration + price * resource, at its release and at a speed of 1.
double least_work(const Plant& plant, Index job, double price) {
    double least = HUGE_VAL;
    for (const Index row : plant.rows_of[job]) {
        const auto& [task, resource, number] = plant.modes[row];
        least = std::min(least, task.timing.shortest() + price * resource +
                                    std::min(task.timing.delay(0), price * task.limit));
    }
    return least;
}

/// The jobs that are released from some time on must fit the capacity after it.
Polyline bound_by_work(const Plant& plant, double until) {
    const Capacity capacity(plant, until);
    std::vector<double> prices = typical_prices(plant, 2 * tuning::prices_of_work);
    prices.insert(prices.end(), {0, 4 * prices.back()});
    Order jobs = identity_order(plant.jobs());
    const auto release_of = [&](Index job) { return plant.job(job).timing.release(); };
    std::ranges::sort(jobs, std::greater{}, release_of);

    std::vector<double> times(budgets_of_bound + 1);
    const auto budget_at = [&](std::size_t k) {
        return plant.span * static_cast<double>(k) / budgets_of_bound;
    };
    for (const double price : prices) {
        Sum work;
        for (std::size_t count = 1; count <= jobs.size(); ++count) {
            work += least_work(plant, jobs[count - 1], price);
            if ((jobs.size() - count) % (1 + jobs.size() / releases_of_bound) != 0) continue;
            const double before = capacity.by(release_of(jobs[count - 1]));
            for (std::size_t k = 0; k < times.size(); ++k) {
                const double left = work.value() * (1 - tol::sum_error) - price * budget_at(k);
                if (left > 0) times[k] = std::max(times[k], capacity.time_for(before + left));
            }
        }
    }
    // Between two budgets only the bound of the larger holds.
    Polyline line;
    for (std::size_t k = 0; k < (plant.span > 0 ? times.size() : 1); ++k)
        line.push_back(
            {budget_at(k), times[std::min(k + 1, budgets_of_bound)] * (1 - tol::prefix_error)});
    return line;
}

}  // namespace

Polyline first_bound(const Plant& plant, double least_resource, double until) {
    const ProofTerms terms{plant.extent_of_front(), {}, tol::sum_error * plant.size_of_dues()};
    double alone = 0;
    for (Index job = 0; job < plant.jobs(); ++job) {
        const ShopTask& task = plant.job(job);
        const double end = plant.earliest_end(job);
        if (std::isinf(end) || end > task.latest) return {{0, terms.extent.never()}};
        const double cost = end > task.due * (1 + 2 * tol::typed_time) ? task.cost_at(end) : 0;
        alone = plant.is_sum ? alone + std::min(cost, tol::largest_cost) : std::max(alone, end);
    }
    Polyline bound = terms.line_below(0, alone * (1 - tol::prefix_error));
    if (!plant.is_sum) bound = higher_of(bound, bound_by_work(plant, until), Side::below);
    return higher_of(bound, terms.line_below(HUGE_VAL, least_resource), Side::below);
}

}  // namespace ingot::shop::plant
