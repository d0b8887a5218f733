#include "oracle/corners.hpp"

#include <gmpxx.h>

#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <numeric>

namespace ingot::oracle {
namespace {

constexpr Real infinity = std::numeric_limits<Real>::infinity();

/// A job whose resource is settled. Started S after the machine, it takes fixed + rate * S.
struct Settled {
    Real fixed = 0;
    Real rate = 0;
    Real weight = 1;
    Real key = 0;
};

/// Keeps the least time, counted from the machine's start, over all the sets of jobs it is shown.
class Sequencer {
public:
    explicit Sequencer(const Problem& problem)
        : keep_order_(problem.keep_order),
          makespan_(problem.criterion == Criterion::makespan),
          weighted_(problem.criterion == Criterion::weighted_completion) {
        for (const Job& job : problem.jobs) {
            common_rate_ = common_rate_ && job.deterioration == problem.jobs[0].deterioration;
        }
    }

    void consider(std::vector<Settled>& jobs) {
        if (keep_order_) return run(jobs);
        if (weighted_) return place_next(jobs, 0, 0, 0);
        for (Settled& job : jobs) {
            job.key = !makespan_ ? job.fixed : job.rate > 0 ? job.fixed / job.rate : infinity;
        }
        std::ranges::sort(jobs, {}, &Settled::key);
        run(jobs);
        if (makespan_ || common_rate_) return;

        std::ranges::reverse(jobs);
        by_rate_.clear();
        for (std::size_t j = 0; j < jobs.size(); ++j) by_rate_.push_back(j);
        std::ranges::sort(by_rate_, {}, [&](std::size_t j) { return jobs[j].rate; });
        place_last(jobs, (std::size_t{1} << jobs.size()) - 1, 1, 0);
    }

    [[nodiscard]] Real best() const { return best_; }

private:
    void run(const std::vector<Settled>& jobs) {
        Real clock = 0;
        Real sum_of_ends = 0;
        for (const Settled& job : jobs) {
            clock += job.fixed + job.rate * clock;
            sum_of_ends += job.weight * clock;
        }
        best_ = std::min(best_, makespan_ ? clock : sum_of_ends);
    }

    /// Tries each job of the set `left` as the last of them, where a unit of delay costs `weight`.
    /// With k more jobs behind it, a job weighs at least 1 + m1 + m1 m2 + ... + m1 ... mk weight,
    /// where the m are 1 + rate from the lowest up. The bound gives the longest jobs the least.
    void place_last(const std::vector<Settled>& longest_first, std::size_t left, Real weight,
                    Real time) {
        const auto is_left = [left](std::size_t j) { return (left >> j & 1) != 0; };
        Real bound = time;
        Real product = 1;
        Real sum = 0;
        auto slowest = by_rate_.begin();
        for (std::size_t j = 0; j < longest_first.size(); ++j) {
            if (!is_left(j)) continue;
            bound += (sum + product * weight) * longest_first[j].fixed;
            slowest = std::find_if(slowest, by_rate_.end(), is_left);
            sum += product;
            product *= 1 + longest_first[*slowest++].rate;
        }
        if (bound >= best_) return;
        if (left == 0) best_ = time;
        for (std::size_t j = 0; j < longest_first.size(); ++j) {
            if (!is_left(j)) continue;
            const Settled& job = longest_first[j];
            place_last(longest_first, left ^ std::size_t{1} << j, 1 + (1 + job.rate) * weight,
                       time + weight * job.fixed);
        }
    }

    /// Tries each of the jobs from `placed` on as the next. None ends sooner than it would there.
    void place_next(std::vector<Settled>& jobs, std::size_t placed, Real clock, Real time) {
        const auto end_of = [clock](const Settled& job) {
            return clock + job.fixed + job.rate * clock;
        };
        Real bound = time;
        for (std::size_t j = placed; j < jobs.size(); ++j)
            bound += jobs[j].weight * end_of(jobs[j]);
        if (bound >= best_) return;
        if (placed == jobs.size()) best_ = time;
        for (std::size_t j = placed; j < jobs.size(); ++j) {
            std::swap(jobs[placed], jobs[j]);
            const Real end = end_of(jobs[placed]);
            place_next(jobs, placed + 1, end, time + jobs[placed].weight * end);
            std::swap(jobs[placed], jobs[j]);
        }
    }

    bool keep_order_;
    bool makespan_;
    bool weighted_;
    bool common_rate_ = true;
    std::vector<std::size_t> by_rate_;
    Real best_ = infinity;
};

/// The terms can cancel wholly, so they are added exactly.
Real duration_at_start(const Problem& problem, const Job& job, double amount) {
    const mpq_class exact = mpq_class(job.base_time) +
                            mpq_class(job.deterioration) * mpq_class(problem.start_time) -
                            mpq_class(job.compression) * mpq_class(amount);
    const double high = exact.get_d();
    return std::max(0.0L, Real{high} + mpq_class(exact - high).get_d());
}

}  // namespace

Real best_time(const Problem& problem, Real budget) {
    const std::size_t count = problem.jobs.size();
    std::vector<Real> slow, fast, weights;
    std::vector<Real> cost_of_set{0};
    for (const Job& job : problem.jobs) {
        slow.push_back(duration_at_start(problem, job, job.min_resource));
        fast.push_back(duration_at_start(problem, job, job.max_resource));
        weights.push_back(problem.criterion == Criterion::weighted_completion ? job.weight : 1);
        budget -= Real{job.unit_cost} * job.min_resource;
        const Real cost = (Real{job.max_resource} - job.min_resource) * job.unit_cost;
        for (std::size_t set = 0, known = cost_of_set.size(); set < known; ++set) {
            cost_of_set.push_back(cost_of_set[set] + cost);
        }
    }
    // Resource never hurts, so some best plan spends all that it can.
    budget = std::clamp(budget, 0.0L, cost_of_set.back());

    Sequencer sequencer(problem);
    std::vector<Settled> jobs(count);
    for (std::size_t full = 0; full < cost_of_set.size(); ++full) {
        if (cost_of_set[full] > budget) continue;
        for (std::size_t partial = 0; partial < count; ++partial) {
            const std::size_t next = full | std::size_t{1} << partial;
            if (next == full || cost_of_set[next] < budget) continue;
            for (std::size_t j = 0; j < count; ++j) {
                jobs[j] = {(next >> j & 1) != 0 ? fast[j] : slow[j], problem.jobs[j].deterioration,
                           weights[j]};
            }
            if (const Real lacking = cost_of_set[next] - budget; lacking > 0) {
                const Job& job = problem.jobs[partial];
                jobs[partial].fixed = std::min(
                    slow[partial], fast[partial] + lacking / job.unit_cost * job.compression);
            }
            sequencer.consider(jobs);
        }
    }
    const Real ends =
        problem.criterion == Criterion::makespan ? 1 : std::reduce(weights.begin(), weights.end());
    return sequencer.best() + ends * problem.start_time;
}

}  // namespace ingot::oracle
