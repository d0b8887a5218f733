#include "mip/scales.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ingot/error.hpp"
#include "mip/job_terms.hpp"
#include "model/criteria.hpp"
#include "numeric/tolerances.hpp"

namespace ingot::mip {
namespace {

struct Sizes {
    double least = 0;
    double most = 0;

    /// Whether all numbers from `low` to `high` lie within. A `high` of 0 suits any unit.
    [[nodiscard]] bool hold(double low, double high) const {
        return high == 0 || (low >= least && high <= most);
    }
};

// What can stay in the user's units.
constexpr Sizes plain_jobs{0.1, 1e5};
constexpr Sizes plain_amounts{1e-3, 1e5};
// SCIP gives wrong optima beside a variable of 1e10, even one that only reports a total.
constexpr Sizes plain_totals{1e-6, 1e7};
// A solver stops at an absolute gap of 1e-6, which is 1e-4 of the least: its usual relative gap.
constexpr Sizes plain_objectives{1e-2, 1e18};

constexpr double largest_coefficient = 1e15;
constexpr double largest_cost = 1e19;

/// The power of ten in which `size` has three digits before the point.
double unit_for(double size) {
    constexpr double least_exponent = -300;
    const double exponent = std::max(least_exponent, std::floor(std::log10(size)) - 2);
    // Unlike std::pow, parsing is sure to give the number that prints as a power of ten.
    return std::stod(fmt::format("1e{}", exponent));
}

double unit_within(Sizes plain, double size) { return plain.hold(size, size) ? 1 : unit_for(size); }

void choose_units(Total& total) {
    const double size = total.largest_job > 0 ? total.largest_job : std::abs(total.fixed);
    total.unit = unit_within(plain_jobs, size);
    const double whole = std::abs(total.fixed) + total.most;
    if (plain_totals.hold(size, size) && whole < largest_coefficient) return;
    total.shown_unit = whole / total.unit < largest_coefficient ? total.unit : unit_for(whole);
}

Total weighted_time(const Problem& problem, const Total& clock) {
    Total time;
    double heaviest = 0;
    for (const Job& job : problem.jobs) {
        const Charge charge(job, problem);
        time.fixed += charge.fixed;
        heaviest = std::max(heaviest, charge.weight);
    }
    time.largest_job = heaviest * clock.largest_job;
    time.most = heaviest * clock.most;
    if (!(std::abs(time.fixed) + time.most <= tol::largest_time)) {
        throw InputError("some order's time passes 1e300 by its weights; use smaller ones");
    }
    choose_units(time);
    return time;
}

double objective_unit(const Scales& scales, Question question) {
    const bool priced = question.kind == Question::Kind::price;
    const Total& goal = question.kind == Question::Kind::deadline ? scales.resource : scales.time;
    const double price = priced ? question.value : 0;
    const double fixed = std::abs(goal.fixed) + price * scales.resource.fixed;
    const double cost = price * scales.resource.unit;
    const double size = goal.largest_job > 0 ? goal.largest_job : fixed;
    const bool plain = plain_objectives.hold(size, fixed + goal.most) && cost < largest_cost;
    const double unit = plain ? 1 : goal.unit;
    if (!(cost / unit < largest_cost && fixed / unit < largest_cost)) {
        throw InputError(fmt::format(
            "the {} is too large beside the jobs for a MIP solver, which takes 1e20 for infinity",
            priced ? "price or the start time" : "start time or the sum of the minimums"));
    }
    return unit;
}

}  // namespace

bool Total::is_split() const {
    // Some tolerances are relative, so a large fixed part would swamp the rest.
    constexpr double most_fixed_share = 100;
    return unit != 1 || shown_unit != 1 || (most > 0 && std::abs(fixed) > most_fixed_share * most);
}

Scales choose_scales(const Problem& problem, Question question, const Starts& starts) {
    const double start = problem.start_time;
    const auto jobs = static_cast<double>(problem.jobs.size());
    Scales scales{.clock = {.fixed = time_of({start, start * jobs}, problem.criterion)}};
    auto& [clock, time, resource, amounts, objective] = scales;
    double steepest = 0;
    for (const Job& job : problem.jobs) {
        const double amount = useful_amount(job);
        clock.largest_job = std::max(clock.largest_job, plain_duration(job, problem.start_time));
        resource.fixed += job.unit_cost * job.min_resource;
        resource.largest_job = std::max(resource.largest_job, job.unit_cost * amount);
        resource.most += job.unit_cost * amount;
        amounts.push_back(unit_within(plain_amounts, amount));
        steepest = std::max(steepest, job.deterioration);
    }
    if (clock.largest_job == 0) clock.largest_job = starts.most_waiting;
    const std::vector<double>& ends = starts.latest_ends;
    clock.most =
        time_of({ends.back(), std::accumulate(ends.begin(), ends.end(), 0.0)}, problem.criterion);
    if (!(clock.most <= tol::largest_time && starts.most_waiting <= tol::largest_time)) {
        throw InputError("some order's time passes 1e300, so no MIP can hold it");
    }
    if (!(resource.fixed + resource.most <= tol::largest_time)) {
        throw InputError("the resource total passes 1e300; use other units");
    }
    choose_units(clock);
    choose_units(resource);
    if (starts.most_waiting / clock.unit >= largest_coefficient) {
        throw InputError(
            "the releases or changeovers are too long beside the jobs for a MIP: its model would "
            "need numbers of 1e15 or more, which solvers refuse; check their units and the start "
            "time");
    }
    if (std::max(clock.most / clock.unit, 1 + steepest) >= largest_coefficient) {
        throw InputError(
            "the deterioration is too steep for a MIP: its model would need numbers of 1e15 or "
            "more, which solvers refuse; check the units of deterioration, or export fewer jobs");
    }
    time = counts_weights(problem.criterion) ? weighted_time(problem, clock) : clock;
    objective = objective_unit(scales, question);
    return scales;
}

}  // namespace ingot::mip
