#include "solve/shop/no_plan.hpp"

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "methods/job_sets/conflict.hpp"
#include "model/criteria.hpp"
#include "numeric/tidy.hpp"
#include "shop/dispatch.hpp"
#include "solve/overflow.hpp"

namespace ingot {
namespace {

constexpr std::size_t most_names = 20;

std::string names_of(const Problem& problem, Order jobs) {
    std::ranges::sort(jobs);
    const std::size_t shown = std::min(jobs.size(), most_names);
    std::string names;
    for (std::size_t k = 0; k < shown; ++k) {
        names += fmt::format("{}'{}'",
                             k == 0                 ? ""
                             : k + 1 == jobs.size() ? " and "
                                                    : ", ",
                             problem.jobs[jobs[k]].name);
    }
    return shown < jobs.size() ? fmt::format("{} and {} more", names, jobs.size() - shown) : names;
}

}  // namespace

void refuse_overflow(const Problem& problem, const shop::Shop& shop) {
    if (shop.horizon < tol::largest_time) return;
    std::vector<double> ratios;
    ratios.reserve(shop.size());
    for (const shop::ShopTask& task : shop.tasks) ratios.push_back(task.timing.ratio_with(0));
    const Order order =
        problem.keep_order ? identity_order(shop.size()) : list_order(shop, ratios, 0, false);
    const std::vector<double> ends = shop.ends_of(order, 0);
    const auto late =
        std::ranges::find_if(ends, [](double end) { return end > tol::largest_time; });
    if (late != ends.end()) refuse_growth("the time", problem.jobs[order[late - ends.begin()]]);
}

void refuse_costs(const Problem& problem, const shop::Shop& shop, const Order& order) {
    const std::vector<double> ends = shop.ends_of(order, 0);
    for (std::size_t k = 0; k < order.size(); ++k) {
        if (order[k] < shop.size() && shop.tasks[order[k]].cost_at(ends[k]) > tol::largest_cost) {
            throw InputError(
                fmt::format("job '{}' would add more than 1e290 to the {}; use other units",
                            problem.jobs[order[k]].name, names_of(problem.criterion).noun));
        }
    }
    throw UndecidedError("the deadlines can be kept, but by less than the rounding of the times");
}

void refuse_impossible(const Problem& problem, const shop::Shop& shop, Limits& limits) {
    const shop::job_sets::Conflict conflict = problem.keep_order
                                                  ? shop::job_sets::conflict_in_kept_order(shop)
                                                  : shop::job_sets::find_conflict(shop, limits);
    if (conflict.tasks.empty())
        throw InternalError("there is no plan, though no job has a deadline");
    const bool alone = conflict.tasks.size() == 1;
    std::string message = fmt::format("no plan keeps every deadline: {} {} cannot {}{}{}",
                                      alone ? "job" : "jobs", names_of(problem, conflict.tasks),
                                      alone                        ? "keep its own"
                                      : conflict.tasks.size() == 2 ? "both keep theirs"
                                                                   : "all keep theirs",
                                      problem.keep_order ? " in the kept order" : "",
                                      shop.span > 0 ? ", even with all the resource" : "");

    const Job& job = problem.jobs[conflict.tasks.front()];
    const auto clock_time = [&](double time) {
        return tidied(problem.start_time + time, tol::same_time);
    };
    const auto later = [&](double time) {
        return fmt::format("{:.6g} later, at {:.15g}", clock_time(time) - *job.deadline,
                           clock_time(time));
    };
    const auto& [tasks, needed, enough] = conflict;
    if (needed && enough && *enough <= *needed * (1 + optimal_gap)) {
        message += fmt::format("\nthe deadline of '{}' would have to be {}; then a plan exists",
                               job.name, later(*enough));
    } else if (needed) {
        message += fmt::format("\nthe deadline of '{}' would have to be at least {}; {}", job.name,
                               later(*needed),
                               enough ? "a plan exists if it is " + later(*enough)
                                      : "other deadlines may have to move too");
    } else if (enough) {
        message +=
            fmt::format("\na plan exists if the deadline of '{}' is {}", job.name, later(*enough));
    }
    throw NoPlanError(message, needed ? clock_time(*needed) : HUGE_VAL,
                      {tasks.begin(), tasks.end()});
}

}  // namespace ingot
