#include "model/instance.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "ingot/error.hpp"
#include "model/large_buffers.hpp"
#include "model/schedule.hpp"
#include "model/support.hpp"
#include "numeric/sum.hpp"
#include "numeric/tolerances.hpp"

namespace ingot {
namespace {

// The largest base becomes about 2^-200, so that a growth of 1e300 and the slopes that go with it
// stay far from overflow.
constexpr int time_headroom = 200;

int exponent_of(double value) { return value > 0 ? std::ilogb(value) : 0; }

/// Gives the instance the problem's weights, scaled so that the least above 0 is from 1 to 2.
/// Returns the exponent of that scale.
int take_weights(const Problem& problem, Instance& instance) {
    if (!counts_weights(problem.criterion)) return 0;
    const double heaviest = std::ranges::max_element(problem.jobs, {}, &Job::weight)->weight;
    double lightest = heaviest;
    for (const Job& job : problem.jobs) {
        if (job.weight == 0) continue;
        if (job.weight / heaviest < tol::narrowest_range) {
            throw InputError("job '" + job.name +
                             "': its weight is less than 1e-50 of the heaviest job's; give it 0 "
                             "if it does not count");
        }
        lightest = std::min(lightest, job.weight);
    }
    const int exponent = exponent_of(lightest);
    instance.weights.reserve(problem.jobs.size());
    for (const Job& job : problem.jobs) {
        instance.weights.push_back(std::ldexp(job.weight, -exponent));
    }
    return exponent;
}

}  // namespace

bool Instance::has_common_rate() const {
    return std::ranges::all_of(tasks, [&](const Task& task) { return task.rate == tasks[0].rate; });
}

Order Instance::jobs_in(std::span<const Index> order) const {
    Order jobs = instant;
    jobs.reserve(instant.size() + order.size() + weightless.size());
    for (const Index task : order) jobs.push_back(source[task]);
    jobs.insert(jobs.end(), weightless.begin(), weightless.end());
    return jobs;
}

Instance normalise(const Problem& problem) {
    require_support(problem, instance_model(), "the construction of plans from an order");
    Instance instance{.criterion = problem.criterion};
    instance.source = identity_order(problem.jobs.size());
    reserve_to_fill(instance.tasks, problem.jobs.size());
    const int weight_exponent = take_weights(problem, instance);
    // The duration of a job counts unless a best order has only weights of 0 from there on.
    auto counted = static_cast<Index>(problem.jobs.size());
    while (counted > 0 && instance.weight(counted - 1) == 0) --counted;
    const auto counts = [&](Index j) {
        return problem.keep_order ? j < counted : instance.weight(j) > 0;
    };
    Sum least_resource;
    double longest = 0;
    double widest = 0;
    double all_resource = 0;
    for (const Job& job : problem.jobs) {
        Task task{.base = first_duration(job, problem.start_time, job.min_resource),
                  .rate = job.deterioration < tol::negligible_rate ? 0 : job.deterioration,
                  .gain = job.compression / job.unit_cost,
                  .limit = (job.max_resource - job.min_resource) * job.unit_cost,
                  .least = first_duration(job, problem.start_time, job.max_resource)};
        if (task.gain == 0 || task.limit == 0 || task.base == 0) {
            task = {.base = task.base, .rate = task.rate, .least = task.base};
        }
        least_resource += job.min_resource * job.unit_cost;
        all_resource += job.max_resource * job.unit_cost;
        if (!(all_resource <= tol::largest_time) || !std::isfinite(task.gain)) {
            throw InputError("job '" + job.name +
                             "': the resource total or the compression per unit of cost passes "
                             "1e300; use other units");
        }
        if (counts(instance.size())) longest = std::max(longest, task.base);
        widest = std::max(widest, task.limit);
        instance.tasks.push_back(task);
    }
    instance.units = {time_origin(problem), least_resource.value(),
                      exponent_of(longest) + time_headroom, exponent_of(widest)};

    Units& units = instance.units;
    Sum total;
    for (Index j = 0; j < instance.size(); ++j) {
        Task& task = instance.tasks[j];
        if (task.limit > 0 && task.limit < tol::narrowest_range * widest) {
            throw InputError("job '" + problem.jobs[j].name +
                             "': its range of resource, times its unit cost, is less than 1e-50 of "
                             "the widest job's; check the units");
        }
        task.base = std::ldexp(task.base, -units.time_exponent);
        task.least = std::ldexp(task.least, -units.time_exponent);
        task.gain = units.price_from(task.gain);
        task.limit = std::ldexp(task.limit, -units.resource_exponent);
        if (task.gain == 0 || task.limit == 0) task.gain = task.limit = 0;
        if (counts(j)) total += task.limit;
    }
    units.weight_exponent = weight_exponent;
    units.time_exponent += weight_exponent;
    instance.total_limit = total.value();
    return instance;
}

Instance canonical(const Instance& instance) {
    Instance result{.criterion = instance.criterion,
                    .total_limit = instance.total_limit,
                    .units = instance.units};
    std::vector<std::pair<double, Index>> keys;
    keys.reserve(instance.size());
    for (Index j = 0; j < instance.size(); ++j) {
        const Task& task = instance.tasks[j];
        if (task.base == 0) {
            result.instant.push_back(instance.source[j]);
        } else if (instance.weight(j) == 0) {
            result.weightless.push_back(instance.source[j]);
        } else {
            keys.emplace_back(ratio(task.base, task.rate), j);
        }
    }
    std::ranges::sort(keys, [&](const auto& x, const auto& y) {
        if (x.first != y.first) return x.first < y.first;
        const Task& a = instance.tasks[x.second];
        const Task& b = instance.tasks[y.second];
        const double a_weight = instance.weight(x.second);
        const double b_weight = instance.weight(y.second);
        return std::tie(a.base, a.rate, b.gain, b.limit, a.least, b_weight, x.second) <
               std::tie(b.base, b.rate, a.gain, a.limit, b.least, a_weight, y.second);
    });
    result.tasks.reserve(keys.size());
    result.source.reserve(keys.size());
    for (const auto& [key, j] : keys) {
        result.tasks.push_back(instance.tasks[j]);
        result.source.push_back(instance.source[j]);
        if (!instance.weights.empty()) result.weights.push_back(instance.weights[j]);
    }
    if (std::ranges::all_of(result.weights, [](double weight) { return weight == 1; })) {
        result.weights.clear();
    }
    return result;
}

Order identity_order(std::size_t size) {
    Order order(size);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

}  // namespace ingot
