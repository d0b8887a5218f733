#include "solve/overflow.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ingot/error.hpp"
#include "model/schedule.hpp"

namespace ingot {
namespace {

/// With weights, a job can end long after the time that the criterion counts. `end` is the latest
/// that a plan's tasks can end, and the jobs of weight 0 follow them.
void refuse_late_ends(const Problem& problem, const Instance& instance, double end) {
    const Units& units = instance.units;
    end = std::ldexp(end, units.time_exponent - units.weight_exponent);
    if (end > tol::largest_time) refuse_growth("an end", problem.jobs[instance.source.back()]);
    for (const Index index : instance.weightless) {
        const Job& job = problem.jobs[index];
        end += first_duration(job, problem.start_time, job.min_resource) + job.deterioration * end;
        if (end > tol::largest_time) refuse_growth("an end", job);
    }
}

}  // namespace

void refuse_growth(std::string_view what, const Job& job) {
    throw InputError(fmt::format(
        "{} would pass 1e300 at job '{}', because waiting grows exponentially; check that "
        "deterioration is a share (0.05, not 5, for 5%)",
        what, job.name));
}

void refuse_overflow(const Problem& problem, const Instance& instance, bool any_order) {
    const double largest = std::ldexp(tol::largest_time, -instance.units.time_exponent);
    Ends ends;
    // A penalty is at most the growth times the sum of the weights.
    double growth =
        instance.weights.empty() ? 1 : std::max(1.0, std::ranges::max(instance.weights));
    for (Index j = 0; j < instance.size(); ++j) {
        const Task& task = instance.tasks[j];
        if (ends.last > 0 || any_order) growth *= 1 + task.rate;
        ends.last += task.base + task.rate * ends.last;
        ends.sum += instance.weight(j) * ends.last;
        const bool too_long = time_of(ends, problem.criterion) > largest;
        if (!too_long && growth <= tol::largest_growth) continue;
        const char* const product =
            instance.weights.empty()
                ? "the product of (1 + deterioration)"
                : "the product of (1 + deterioration), times the ratio of the weights,";
        refuse_growth(too_long ? "the best time" : product, problem.jobs[instance.source[j]]);
    }
    if (counts_weights(problem.criterion)) {
        // No plan that is returned has a larger sum, and no weight of a task is below 1.
        refuse_late_ends(problem, instance, problem.keep_order ? ends.last : ends.sum);
    }
    if (!(std::abs(instance.units.time_origin) <= tol::largest_time)) {
        throw InputError("the best time would pass 1e300, because of the start time");
    }
}

}  // namespace ingot
