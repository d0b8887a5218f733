#include "methods/job_sets/shop.hpp"

#include <optional>

#include "ingot/error.hpp"
#include "model/lanes.hpp"
#include "model/schedule.hpp"
#include "model/support.hpp"
#include "numeric/sum.hpp"

namespace ingot::job_sets {
namespace {

// Shortest paths take the cube of this many steps.
constexpr Kind most_kinds_for_paths = 400;

ShopTask task_of(const Job& job, const Problem& problem, Kind kind, DeadlineSlack slack) {
    const double start_time = problem.start_time;
    ShopTask task{.release = earliest_start(job, start_time) - start_time,
                  .hot = first_duration(job, start_time, job.max_resource),
                  .cold = cold_duration(job, job.max_resource),
                  .rate = job.deterioration < tol::negligible_rate ? 0 : job.deterioration,
                  .saving = job.compression * (job.max_resource - job.min_resource),
                  .limit = job.unit_cost * (job.max_resource - job.min_resource),
                  .kind = kind};
    if (task.saving == 0 || task.limit == 0) task.saving = task.limit = 0;
    if (task.cold <= task.hot || task.rate == 0) {
        task.hot = task.cold = std::min(task.hot, task.cold);
        task.rate = 0;
    }
    if (job.deadline) {
        task.deadline = *job.deadline - start_time;
        task.latest = task.deadline + slack.at(*job.deadline);
    }
    const bool from_due = counts_due_times(problem.criterion);
    if (counts_every_end(problem.criterion) && (job.due || !from_due)) {
        task.weight = weight_of(job, problem.criterion);
        if (task.weight > 0) task.due = from_due ? *job.due - start_time : task.release;
    }
    return task;
}

void find_reach(Shop& shop) {
    const Kind kinds = shop.changeovers.kinds;
    shop.reach = shop.changeovers;
    if (kinds > most_kinds_for_paths) {
        std::ranges::fill(shop.reach.times, 0);
    } else {
        std::vector<double> shortest(kinds, HUGE_VAL);
        for (const ShopTask& task : shop.tasks) {
            shortest[task.kind] = std::min(shortest[task.kind], task.hot);
        }
        for (Kind via = 0; via < kinds; ++via) {
            for (Kind from = 0; from <= kinds; ++from) {
                const double first = shop.reach.at(from, via) + shortest[via];
                for (Kind to = 0; to < kinds; ++to) {
                    double& time = shop.reach.at(from, to);
                    time = std::min(time, first + shop.reach.at(via, to));
                }
            }
        }
    }
    shop.triangular = true;
    std::vector<bool> used(kinds + 1);
    used[kinds] = true;
    for (const ShopTask& task : shop.tasks) used[task.kind] = true;
    for (Kind from = 0; from <= kinds; ++from) {
        for (Kind to = 0; to < kinds; ++to) {
            if (!used[from] || !used[to]) continue;
            shop.triangular &= shop.reach.at(from, to) == shop.changeovers.at(from, to);
            shop.has_changeovers |= shop.changeovers.at(from, to) > 0;
        }
    }
}

}  // namespace

void Shop::complete() {
    after.assign(tasks.size(), {});
    const double longest_changeover = std::ranges::max(changeovers.times);
    Sum limits;
    double last_release = 0;
    double last_deadline = 0;
    double work = 0;
    double growth = 1;
    has_weights = false;
    for (Index j = 0; j < size(); ++j) {
        const ShopTask& task = tasks[j];
        for (const Index other : before[j]) after[other].push_back(j);
        has_precedence |= !before[j].empty();
        has_weights |= task.weight > 0;
        limits += task.limit;
        last_release = std::max(last_release, task.release);
        last_deadline = std::max(last_deadline, task.latest);
        const bool capped = std::isfinite(task.cold);
        work += longest_changeover + task.saving + (capped ? task.cold : task.hot);
        if (!capped) growth = std::min(tol::largest_growth, growth * (1 + task.rate));
    }
    span = limits.value();
    horizon = std::min({(last_release + work) * growth, last_deadline, tol::largest_time}) *
              (1 + tol::wide_margin);
}

bool Shop::allows(std::span<const Index> order) const {
    std::vector<bool> has_run(size());
    Index breaks = 0;
    for (const Index j : order) {
        if (j >= size()) {
            ++breaks;
            continue;
        }
        if (has_run[j] || !std::ranges::all_of(before[j], [&](Index i) { return has_run[i]; }))
            return false;
        has_run[j] = true;
    }
    return order.size() == std::size_t{size()} + breaks && breaks < machines;
}

std::vector<double> Shop::ends_of(std::span<const Index> order, double share) const {
    std::vector<double> ends;
    ends.reserve(order.size());
    double clock = 0;
    Kind kind = start_kind();
    for (const Index j : order) {
        const bool is_break = j >= size();
        clock =
            is_break ? 0 : std::min(tol::largest_growth, end_after(clock, kind, tasks[j], share));
        kind = is_break ? start_kind() : tasks[j].kind;
        ends.push_back(clock);
    }
    return ends;
}

Shop shop_of(const Problem& problem) {
    require_support(problem, shop_model(), "the search over sets of jobs");
    const Changeovers changeovers(problem);
    const Precedence precedence(problem);
    const DeadlineSlack slack(problem);
    Shop shop;
    shop.machines = lanes_in(problem);
    shop.changeovers.kinds = changeovers.kinds();
    for (Kind from = 0; from <= changeovers.kinds(); ++from) {
        for (Kind to = 0; to < changeovers.kinds(); ++to) {
            shop.changeovers.times.push_back(changeovers.time(from, to));
        }
    }
    double all_resource = 0;
    for (std::size_t j = 0; j < problem.jobs.size(); ++j) {
        const Job& job = problem.jobs[j];
        all_resource += job.max_resource * job.unit_cost;
        if (!(all_resource <= tol::largest_time)) {
            throw InputError("job '" + job.name +
                             "': the resource total passes 1e300; use other units");
        }
        shop.tasks.push_back(task_of(job, problem, changeovers.kind_of(j), slack));
        shop.before.emplace_back(precedence.before(j).begin(), precedence.before(j).end());
    }
    find_reach(shop);
    shop.complete();
    return shop;
}

Shop part_of(const Shop& shop, std::span<const Index> tasks) {
    Shop part;
    part.changeovers = part.reach = shop.reach;
    part.triangular = shop.triangular;
    part.has_changeovers = shop.has_changeovers;
    std::vector<std::optional<Index>> numbers(shop.size());
    for (const Index j : tasks) {
        numbers[j] = part.size();
        part.tasks.push_back(shop.tasks[j]);
    }
    for (const Index j : tasks) {
        std::vector<Index>& before = part.before.emplace_back();
        for (const Index i : shop.before[j]) {
            if (numbers[i]) before.push_back(*numbers[i]);
        }
    }
    part.machines = std::clamp(part.size(), Index{1}, shop.machines);
    part.complete();
    return part;
}

Shop fully_compressed(Shop shop) {
    for (ShopTask& task : shop.tasks) task.saving = task.limit = 0;
    shop.complete();
    return shop;
}

Shop without_weights(Shop shop) {
    for (ShopTask& task : shop.tasks) task.weight = task.due = 0;
    shop.has_weights = false;
    return shop;
}

}  // namespace ingot::job_sets
