#include "model/schedule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "ingot/error.hpp"
#include "model/criteria.hpp"
#include "model/large_buffers.hpp"
#include "model/machine_names.hpp"
#include "model/past.hpp"
#include "model/support.hpp"
#include "numeric/sum.hpp"
#include "numeric/tolerances.hpp"

namespace ingot {
namespace {

using Kind = Violation::Kind;

/// base_time + rate * waited - compression * amount.
double duration_of(const Job& job, double rate, double waited, double amount) {
    // The terms can cancel almost wholly, so the products' rounding errors are added too.
    Sum duration(job.base_time);
    for (const auto& [factor, other] :
         {std::pair(rate, waited), std::pair(-job.compression, amount)}) {
        const double product = factor * other;
        if (product == 0) continue;
        duration += product;
        duration += std::fma(factor, other, -product);
    }
    return std::max(0.0, duration.value());
}

}  // namespace

double first_duration(const Job& job, double start_time, double amount) {
    const double waited = earliest_start(job, start_time) - job.release.value_or(0);
    return duration_of(job, job.deterioration, waited, amount);
}

double cold_duration(const Job& job, double amount) {
    return job.deterioration_cap ? duration_of(job, 1, *job.deterioration_cap, amount) : HUGE_VAL;
}

double rounding_of_time(double time, double origin) {
    return tol::typed_time * std::abs(time - origin) + tol::start_bits * std::abs(time);
}

DeadlineSlack::DeadlineSlack(const Problem& problem) : start_time_(problem.start_time) {
    const auto is_held_exactly = [](std::optional<double> moment) {
        constexpr double parts = 256;
        return !moment || (std::abs(*moment) < 0x1p53 && std::fmod(*moment, 1 / parts) == 0);
    };
    const auto has_exact_moments = [&](const Job& job) {
        return is_held_exactly(job.release) && is_held_exactly(job.deadline) &&
               is_held_exactly(job.due);
    };
    const auto has_exact_ends = [&](const Downtime& span) {
        return is_held_exactly(span.from) && is_held_exactly(span.to) &&
               is_held_exactly(span.every);
    };
    const bool exact =
        is_held_exactly(start_time_) && is_held_exactly(problem.now) &&
        std::ranges::all_of(problem.jobs, has_exact_moments) &&
        std::ranges::all_of(problem.downtime, has_exact_ends) &&
        std::ranges::all_of(problem.machine_table, is_held_exactly, &Machine::free_from);
    last_bit_ = exact ? 0 : tol::epsilon;
}

Evaluator::Evaluator(const Problem& problem)
    : problem_(problem),
      shop_(uses_shop(problem)),
      plant_(shop_ && uses_plant(problem)),
      origin_(time_origin(problem)),
      slack_(problem),
      changeovers_(problem),
      precedence_(problem),
      modes_(plant_ ? Modes(problem.jobs) : Modes(problem.jobs.size())),
      machines_(plant_ ? MachineRules(problem) : MachineRules()),
      past_(past_as_run(problem)) {
    require_support(problem, plant_model(), "running a plan");
}

std::vector<Violation> Evaluator::violations_of(std::span<const Assignment> assignments) const {
    const std::size_t rows = problem_.jobs.size();
    std::vector<Violation> violations;
    std::vector<bool> seen(modes_.jobs());
    for (std::size_t position = 0; position < assignments.size(); ++position) {
        const auto& [index, amount, machine] = assignments[position];
        if (index >= rows) {
            violations.push_back({Kind::unknown_job, index, position});
            continue;
        }
        if (seen[modes_.job_of(index)]) violations.push_back({Kind::repeated_job, index, position});
        seen[modes_.job_of(index)] = true;
        const Job& job = problem_.jobs[index];
        if (!(amount >= job.min_resource && amount <= job.max_resource)) {
            const double excess = std::max(job.min_resource - amount, amount - job.max_resource);
            violations.push_back({Kind::amount, index, position, excess});
        }
        if (machine >= problem_.machines) {
            violations.push_back({Kind::machine, index, position});
        } else if (!machines_.may_run(machine, index)) {
            violations.push_back({Kind::barred_machine, index, position});
        }
    }
    for (std::size_t job = 0; job < seen.size(); ++job) {
        if (!seen[job]) violations.push_back({Kind::missing_job, modes_.first_row(job)});
    }
    const std::size_t kept = problem_.keep_order ? std::min(assignments.size(), seen.size()) : 0;
    for (std::size_t position = 0; position < kept; ++position) {
        const std::size_t index = assignments[position].job;
        if (index < rows && modes_.job_of(index) != position)
            violations.push_back({Kind::order, index, position});
    }
    return violations;
}

Schedule Evaluator::run(std::span<const Assignment> assignments) const {
    const double start = problem_.start_time;
    Schedule result{.plan = {.criterion = problem_.criterion,
                             .start_time = start,
                             .shop = shop_,
                             .machines = problem_.machines,
                             .plant = plant_,
                             .now = problem_.now,
                             .past = past_},
                    .violations = violations_of(assignments)};
    Plan& plan = result.plan;
    reserve_to_fill(plan.jobs, assignments.size());
    reserve_to_fill(result.parts, assignments.size());
    // Time is counted from the start, so that a large start time does not swallow the durations.
    std::vector<Sum> clocks(problem_.machines);
    std::vector<Changeovers::Kind> kinds(problem_.machines, changeovers_.start());
    std::vector<bool> has_run(problem_.machines);
    std::vector<double> overruns;
    Sum ends;
    Sum resource(resource_of_past(problem_));
    for (const auto& [index, amount, machine] : assignments) {
        if (index >= problem_.jobs.size()) continue;
        const Job& job = problem_.jobs[index];
        const std::size_t lane = std::min(machine, problem_.machines - 1);
        Sum& elapsed = clocks[lane];
        // A machine with no job adds nothing to the makespan, however late it is free.
        if (!has_run[lane]) {
            has_run[lane] = true;
            elapsed = Sum(machines_.free_from(lane));
            kinds[lane] = changeovers_.first_kind(lane);
        }
        const Changeovers::Kind kind = changeovers_.kind_of(index);
        const Changeovers::Kind last_kind = std::exchange(kinds[lane], kind);
        const double changeover = changeovers_.on(lane).time(last_kind, kind);
        elapsed += changeover;

        const double earliest = earliest_start(job, start);
        const double ready = earliest - start;
        const double speed = machines_.speed(lane);
        const double first = first_duration(job, start, amount);
        const double cold = cold_duration(job, amount);
        const auto hot_at = [&](double time) { return first + job.deterioration * (time - ready); };
        const auto duration_at = [&](double time) { return std::min(hot_at(time), cold) / speed; };
        double waited = std::max(ready, elapsed.value());
        if (const Calendar& calendar = machines_.calendar(lane); !calendar.is_always_open()) {
            const auto fit = calendar.first_fit(waited, duration_at);
            if (fit) waited = fit->start;
            if (!fit) result.violations.push_back({Kind::no_open_span, index, plan.jobs.size()});
        }
        const double begin = waited == ready ? earliest : start + waited;
        const double early = waited - elapsed.value();
        if (early > 0) elapsed = Sum(waited);
        // The best plans often free the machine just at a release, but for rounding.
        const double idle = early > 0 && early > rounding_of_time(begin, start) ? early : 0;
        const double duration = duration_at(waited);
        elapsed += duration;
        resource += job.unit_cost * amount;
        plan.jobs.push_back(
            {index, job.name, begin, duration, start + elapsed.value(), amount, machine, changeover,
             idle, job.release, job.deadline,
             job.deterioration_cap && job.deterioration > 0 && cold <= hot_at(waited)});
        PlannedJob& planned = plan.jobs.back();
        if (plant_) {
            if (!problem_.machine_table.empty())
                planned.machine_name = machine_name(problem_, lane);
            planned.mode = job.mode;
            resource += planned.base_resource = job.base_resource;
            resource += planned.changeover_resource =
                changeovers_.on(lane).resource(last_kind, kind);
        }
        planned.weight = weight_of(job, problem_.criterion);
        if (!counts_due_times(problem_.criterion)) {
            ends += planned.weight * (elapsed.value() - ready);
        } else if (job.due) {
            planned.due = job.due;
            const double late = elapsed.value() - (*job.due - start);
            if (late > slack_.at(*job.due)) planned.late = late;
            ends += planned.weight * planned.late;
        }
        overruns.push_back(job.deadline ? elapsed.value() - (*job.deadline - start) : 0);
        result.parts.push_back({lost_by(job, begin) / speed, job.compression * amount / speed});
    }
    const double last = std::ranges::max(clocks, {}, &Sum::value).value();
    plan.time = origin_ + time_of({last, ends.value()}, problem_.criterion);
    if (!counts_every_end(problem_.criterion))
        plan.time = std::max(plan.time, end_of_past(problem_));
    plan.resource = resource.value();
    if (shop_) check_timing(result, overruns);
    return result;
}

void Evaluator::check_timing(Schedule& schedule, std::span<const double> overruns) const {
    std::vector<PlannedJob>& jobs = schedule.plan.jobs;
    // A job that is missing is a violation of its own, so it counts as first.
    std::vector<std::size_t> positions(problem_.jobs.size());
    for (std::size_t position = 0; position < jobs.size(); ++position) {
        positions[modes_.first_row(modes_.job_of(jobs[position].index))] = position;
    }
    std::vector<double> places(plant_ ? problem_.machines : 0);
    for (std::size_t position = 0; position < jobs.size(); ++position) {
        PlannedJob& job = jobs[position];
        if (job.machine < places.size()) {
            const double place = ++places[job.machine];
            if (const double pin = problem_.jobs[job.index].pin; pin != 0 && pin != place)
                schedule.violations.push_back(
                    {Kind::pin, job.index, position, std::abs(place - pin)});
        }
        for (const std::size_t other : precedence_.before(job.index)) {
            if (positions[other] <= position) continue;
            const double early = jobs[positions[other]].end - job.start;
            schedule.violations.push_back({Kind::after, job.index, position, early, other});
        }
        if (!job.deadline) continue;
        const double late = overruns[position];
        const double slack = slack_.at(*job.deadline);
        job.deadline_binds = std::abs(late) <= slack;
        if (late > slack)
            schedule.violations.push_back({Kind::deadline, job.index, position, late});
    }
}

std::string describe(const Violation& violation, const Problem& problem,
                     std::span<const Assignment> assignments) {
    const auto job = [&]() -> const Job& { return problem.jobs[violation.job]; };
    const auto machine = [&] {
        return machine_name(problem, assignments[violation.position].machine);
    };
    switch (violation.kind) {
        case Kind::unknown_job:
            return fmt::format("the plan names job index {}, but there are {} jobs", violation.job,
                               problem.jobs.size());
        case Kind::repeated_job:
            return fmt::format("the plan runs job '{}' twice", job().name);
        case Kind::amount:
            return fmt::format("the plan gives job '{}' {}, but it takes from {} to {}", job().name,
                               assignments[violation.position].resource, job().min_resource,
                               job().max_resource);
        case Kind::machine:
            return fmt::format("the plan puts job '{}' on machine index {}, but there {}",
                               job().name, assignments[violation.position].machine,
                               problem.machines == 1
                                   ? "is one machine"
                                   : fmt::format("are {} machines", problem.machines));
        case Kind::barred_machine:
            return fmt::format(
                "the plan puts job '{}' on machine '{}', but {} may run only on '{}'", job().name,
                machine(), job().mode.empty() ? "it" : fmt::format("its mode '{}'", job().mode),
                fmt::join(job().machines, "', '"));
        case Kind::no_open_span:
            return fmt::format(
                "the plan puts job '{}' on machine '{}', which from then on is never "
                "open for long enough",
                job().name, machine());
        case Kind::missing_job:
            return fmt::format("the plan leaves out job '{}'", job().name);
        case Kind::deadline:
            return fmt::format("job '{}' ends {:.6g} after its deadline of {}", job().name,
                               violation.excess, *job().deadline);
        case Kind::after:
            return fmt::format("job '{}' must be after '{}', but starts {:.6g} before that ends",
                               job().name, problem.jobs[violation.other].name, violation.excess);
        case Kind::pin:
            return fmt::format("job '{}' is pinned to place {} on machine '{}', but has another",
                               job().name, job().pin, machine());
        case Kind::order:
            break;
    }
    return fmt::format("the order is to be kept, but the plan runs job '{}' where job '{}' belongs",
                       job().name,
                       problem.jobs[Modes(problem.jobs).first_row(violation.position)].name);
}

std::vector<Assignment> assignments_of(const Plan& plan) {
    std::vector<Assignment> assignments;
    assignments.reserve(plan.jobs.size());
    for (const PlannedJob& job : plan.jobs) {
        assignments.push_back({job.index, job.resource, job.machine});
    }
    return assignments;
}

Plan run_plan(const Problem& problem, std::span<const Assignment> assignments) {
    Schedule result = schedule(problem, assignments);
    for (const Violation& violation : result.violations) {
        // The caller names the order, so it need not be the kept one.
        if (violation.kind == Kind::order || violation.is_of_timing()) continue;
        throw InputError(describe(violation, problem, assignments));
    }
    return std::move(result.plan);
}

std::vector<BrokenLimit> broken_limits(const Problem& problem,
                                       std::span<const Assignment> assignments) {
    std::vector<BrokenLimit> broken;
    for (const Violation& violation : schedule(problem, assignments).violations) {
        if (!violation.is_of_timing()) continue;
        const char* const column = violation.kind == Kind::deadline ? "deadline"
                                   : violation.kind == Kind::after  ? "after"
                                                                    : "pin";
        broken.push_back(
            {column, violation.job, violation.excess, describe(violation, problem, assignments)});
    }
    return broken;
}

}  // namespace ingot
