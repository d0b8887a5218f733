#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "ingot/error.hpp"
#include "model/criteria.hpp"
#include "model/schedule.hpp"
#include "model/words.hpp"
#include "search/limits.hpp"
#include "shop/plant.hpp"
#include "study/answer.hpp"
#include "study/wishes.hpp"
#include "text/text.hpp"
#include "text/unicode.hpp"

namespace ingot {
namespace study {
namespace {

using Cause = Explanation::Wait::Cause;

/// The name as the problem spells it.
std::string name_in(const Problem& problem, const std::string& name) {
    std::vector<std::string> names;
    names.reserve(problem.jobs.size() + problem.past.size());
    for (const Job& job : problem.jobs) names.push_back(job.name);
    for (const PastJob& job : problem.past) names.push_back(job.name);
    auto found = std::ranges::find(names, name);
    if (found == names.end())
        found = std::ranges::find(names, io::comparable(name), io::comparable);
    if (found != names.end()) return *found;
    const std::string* nearest = nearest_name(name, names);
    throw InputError(fmt::format(
        "there is no job \"{}\"{}", io::printable(name),
        nearest != nullptr ? fmt::format("; did you mean \"{}\"?", io::printable(*nearest)) : ""));
}

/// Goes along the job's machine, and gives each moment from its release to its start one cause.
void find_waits(Explanation& result, const std::vector<PlannedJob>& day, const Problem& problem) {
    const PlannedJob& own = result.job;
    const double rounding = rounding_of_time(own.start, problem.start_time);
    double clock = std::max(problem.start_time, own.release.value_or(problem.start_time));
    std::map<Cause, double> totals;
    const auto wait_until = [&](double moment, Cause cause) {
        const double time = std::min(moment, own.start) - clock;
        if (time <= rounding) return false;
        totals[cause] += time;
        clock += time;
        return true;
    };
    for (const PlannedJob& job : day) {
        if (job.machine != own.machine) continue;
        const bool is_own = job.name == own.name;
        const double ready = job.start - job.idle;
        const bool is_planned = job.state == PlannedJob::State::planned;
        wait_until(ready - job.changeover, is_planned ? Cause::machine_not_free : Cause::now);
        wait_until(ready, Cause::changeover);
        wait_until(std::min(problem.now.value_or(clock), job.start), Cause::now);
        const bool held =
            wait_until(std::min(job.release.value_or(clock), job.start), Cause::jobs_before);
        wait_until(job.start, Cause::downtime);
        if (is_own) break;
        if (wait_until(job.end, Cause::jobs_before) || held) result.jobs_before.push_back(job.name);
    }
    for (const auto& [cause, time] : totals) result.waits.push_back({cause, time});
    std::ranges::stable_sort(result.waits, std::greater(), &Explanation::Wait::time);
}

/// Searches for plans in which one job ends by a target.
class Doctor {
public:
    Doctor(const Problem& problem, const Plan& plan, const PlannedJob& job, double target,
           double step)
        : problem_(problem), plan_(plan), job_(job), target_(target), step_(step) {
        for (const PlannedJob& each : plan.jobs) before_.emplace(each.name, &each);
    }

    /// No other job may add more to the plan's time than it does now.
    [[nodiscard]] std::optional<Explanation::Cure> with_resource(const Options& options) const {
        Problem strict = with_target();
        for (Job& job : strict.jobs) {
            const PlannedJob& old = *before_.at(job.name);
            if (!counts_every_end(problem_.criterion) || old.weight == 0 ||
                (counts_due_times(problem_.criterion) && !old.due))
                continue;
            limit(job, std::max(old.end, old.due.value_or(old.end)));
        }
        return cure(strict, Question::deadline(plan_.time), in_force(plan_), options);
    }

    [[nodiscard]] std::optional<Explanation::Cure> with_delays(const Options& options) const {
        // As a new job, it is put where it keeps its target, and does not count as moved.
        PlanInForce others = in_force(plan_);
        std::erase_if(others, [&](const PlanEntry& entry) { return entry.job == job_.name; });
        const Problem strict = with_target();
        if (auto same = cure(strict, Question::budget(plan_.resource), others,
                             with_share_of_time(options, 0.7)))
            return same;
        return cure(strict, Question::deadline(HUGE_VAL), others, options);
    }

private:
    static void limit(Job& job, double end) {
        job.deadline = std::min(end, job.deadline.value_or(end));
    }

    [[nodiscard]] Problem with_target() const {
        Problem strict = problem_;
        for (Job& job : strict.jobs) {
            if (job.name == job_.name) limit(job, target_);
        }
        return strict;
    }

    [[nodiscard]] std::optional<Explanation::Cure> cure(const Problem& strict, Question question,
                                                        PlanInForce start,
                                                        const Options& options) const {
        Plan found;
        try {
            found = solve(strict, question, {std::move(start), 0, step_}, options);
        } catch (const InfeasibleError&) {
            return std::nullopt;
        } catch (const UndecidedError&) {
            return std::nullopt;
        }
        // The proof was for another problem, so the plan claims nothing.
        Explanation::Cure result{run_plan(problem_, assignments_of(found))};
        const auto beyond_rounding = [](double now, double before) {
            return std::abs(now - before) > optimal_gap * std::abs(before) ? now - before : 0;
        };
        result.more_resource = beyond_rounding(result.plan.resource, plan_.resource);
        result.more_time = beyond_rounding(result.plan.time, plan_.time);
        result.later = delays_in(result.plan);
        return result;
    }

    [[nodiscard]] std::vector<Explanation::Delay> delays_in(const Plan& plan) const {
        std::multimap<std::pair<double, double>, Explanation::Delay, std::greater<>> by_cost;
        for (const PlannedJob& job : plan.jobs) {
            const PlannedJob& old = *before_.at(job.name);
            const double by = job.end - old.end;
            if (by <= optimal_gap * (old.end - plan.start_time)) continue;
            const double cost =
                job.weight * (counts_due_times(plan.criterion) ? job.late - old.late : by);
            by_cost.insert({{cost, by}, {job.name, by, job.late}});
        }
        std::vector<Explanation::Delay> delays;
        delays.reserve(by_cost.size());
        for (auto& [cost, delay] : by_cost) delays.push_back(std::move(delay));
        return delays;
    }

    const Problem& problem_;
    const Plan& plan_;
    const PlannedJob& job_;
    double target_;
    double step_;
    std::unordered_map<std::string_view, const PlannedJob*> before_;
};

}  // namespace

void check_job_name(const Problem& problem, const std::string& name) { name_in(problem, name); }

}  // namespace study

Explanation explain(const Problem& problem, const Plan& plan, const std::string& job,
                    std::optional<double> by, const Options& options, double step) {
    using namespace study;
    if (by && !std::isfinite(*by)) throw InputError("the time to end by must be finite");
    if (!problem.jobs.empty() || problem.past.empty()) validate(problem);
    const Plan run = run_plan(problem, assignments_of(plan));
    const std::vector<PlannedJob> day = whole_day(run);
    Explanation result{.job = *std::ranges::find(day, name_in(problem, job), &PlannedJob::name)};
    const PlannedJob& own = result.job;
    find_waits(result, day, problem);
    result.target = by ? by : own.due ? own.due : own.deadline;
    result.misses_target =
        result.target && own.end - *result.target > DeadlineSlack(problem).at(*result.target);
    if (own.state != PlannedJob::State::planned) return result;

    const shop::Plant plant(problem);
    result.lost = std::max(0.0, lost_by(problem.jobs[own.index], own.start)) /
                  plant.machines.speed(own.machine);
    result.earliest_end = problem.start_time + plant.earliest_end(plant.modes[own.index].job);
    if (!result.misses_target ||
        *result.earliest_end - *result.target > DeadlineSlack(problem).at(*result.target))
        return result;
    const Doctor doctor(problem, run, own, *result.target, step);
    Options both = for_replan(options, problem);
    if (both.time_limit != options.time_limit) both.time_limit *= 2;
    result.with_resource = doctor.with_resource(with_share_of_time(both, 0.5));
    result.with_delays = doctor.with_delays(both);
    return result;
}

}  // namespace ingot
