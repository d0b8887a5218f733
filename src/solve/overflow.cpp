#include "solve/overflow.hpp"

#include <fmt/format.h>

#include "ingot/error.hpp"

namespace ingot {

void refuse_growth(std::string_view what, const Job& job) {
    throw InputError(fmt::format(
        "{} would pass 1e300 at job '{}', because waiting grows exponentially; check that "
        "deterioration is a share (0.05, not 5, for 5%)",
        what, job.name));
}

void refuse_overflow(const Problem& problem, const Instance& instance, bool any_order) {
    const double largest = std::ldexp(tol::largest_time, -instance.units.time_exponent);
    Ends ends;
    double growth = 1;
    for (Index j = 0; j < instance.size(); ++j) {
        const Task& task = instance.tasks[j];
        if (ends.last > 0 || any_order) growth *= 1 + task.rate;
        ends.last += task.base + task.rate * ends.last;
        ends.sum += ends.last;
        const bool too_long = time_of(ends, problem.criterion) > largest;
        if (!too_long && growth <= tol::largest_growth) continue;
        refuse_growth(too_long ? "the best time" : "the product of (1 + deterioration)",
                      problem.jobs[instance.source[j]]);
    }
    if (!(std::abs(instance.units.time_origin) <= tol::largest_time)) {
        throw InputError("the best time would pass 1e300, because of the start time");
    }
}

}  // namespace ingot
