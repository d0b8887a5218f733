#include "shop/shop.hpp"

#include <map>
#include <optional>

#include "ingot/error.hpp"
#include "model/lanes.hpp"
#include "model/schedule.hpp"
#include "model/support.hpp"
#include "numeric/sum.hpp"

namespace ingot::shop {
namespace {

void find_reach(Shop& shop) {
    const Kind kinds = shop.changeovers.kinds;
    shop.reach = shop.changeovers;
    if (kinds > tuning::most_kinds_for_paths) {
        std::ranges::fill(shop.reach.times, 0);
    } else {
        std::vector<double> shortest(kinds, HUGE_VAL);
        for (const ShopTask& task : shop.tasks) {
            shortest[task.kind] = std::min(shortest[task.kind], task.timing.shortest());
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

ShopTask task_of(const Job& job, const Problem& problem, Kind kind, DeadlineSlack slack) {
    const double start_time = problem.start_time;
    ShopTask task{.timing = {job, start_time, job.min_resource, job.max_resource},
                  .limit = job.unit_cost * (job.max_resource - job.min_resource),
                  .kind = kind};
    if (task.timing.delay(0) == 0) task.limit = 0;
    if (task.limit == 0) task.timing.give_all_resource();
    if (job.deadline) {
        task.deadline = *job.deadline - start_time;
        task.latest = task.deadline + slack.at(*job.deadline);
    }
    const bool from_due = counts_due_times(problem.criterion);
    if (counts_every_end(problem.criterion) && (job.due || !from_due)) {
        task.weight = weight_of(job, problem.criterion);
        if (task.weight > 0) task.due = from_due ? *job.due - start_time : task.timing.release();
    }
    return task;
}

void refuse_huge_resource(const Problem& problem) {
    double all_resource = 0;
    for (const Job& job : problem.jobs) {
        all_resource += job.max_resource * job.unit_cost + job.base_resource;
        if (!(all_resource <= tol::largest_time)) {
            throw InputError("job '" + job.name +
                             "': the resource total passes 1e300; use other units");
        }
    }
}

double Shop::fixed_resource_of(std::span<const Index> order) const {
    Sum resource;
    for (const Index j : order.first(ways.empty() ? 0 : order.size())) {
        if (j < size()) resource += ways[j].resource;
    }
    return resource.value();
}

void Shop::complete() {
    after.assign(tasks.size(), {});
    const double longest_changeover = std::ranges::max(changeovers.times);
    Sum limits;
    double last_release = std::ranges::max(machines, {}, &Machine::free_from).free_from;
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
        last_release = std::max(last_release, task.timing.release());
        last_deadline = std::max(last_deadline, task.latest);
        const Timing& timing = task.timing;
        work += longest_changeover + timing.delay(0) +
                (timing.can_go_cold() ? timing.longest() : timing.shortest());
        growth = std::min(tol::largest_growth, growth * (1 + timing.lasting_rate()));
    }
    span = limits.value();
    horizon = std::min({(last_release + work) * growth, last_deadline, tol::largest_time}) *
              (1 + tol::wide_margin);
}

bool Shop::allows(std::span<const Index> order) const {
    std::vector<bool> has_run(size());
    Index separators = 0;
    for (const Index j : order) {
        if (j >= size()) {
            ++separators;
            continue;
        }
        if (has_run[job_of(j)] ||
            !std::ranges::all_of(before[j], [&](Index i) { return has_run[i]; }))
            return false;
        has_run[job_of(j)] = true;
    }
    return order.size() == std::size_t{jobs()} + separators && separators < lanes();
}

std::vector<double> Shop::ends_of(std::span<const Index> order, double share) const {
    std::vector<double> ends;
    ends.reserve(order.size());
    for (const Lane lane : lanes_of(order, size())) {
        if (lane.machine > 0) ends.push_back(0);
        Machine machine = machines[lane.machine];
        for (const Index j : lane.tasks) {
            machine = run(machine, tasks[j], share);
            ends.push_back(machine.free_from = std::min(tol::largest_growth, machine.free_from));
        }
    }
    return ends;
}

Order Shop::order_of(std::span<const Assignment> plan) const {
    std::map<std::size_t, Order> by_machine;
    for (const Assignment& step : plan)
        by_machine[step.machine].push_back(static_cast<Index>(step.job));
    // A shop leaves out interchangeable machines that it cannot use, so the busy ones go first.
    const bool moves_up = has_interchangeable_machines();
    std::vector<Order> tasks_on(lanes());
    std::size_t next = 0;
    for (auto& [machine, own] : by_machine) tasks_on[moves_up ? next++ : machine] = std::move(own);
    return order_of_lanes(tasks_on, size());
}

Shop shop_of(const Problem& problem) {
    require_support(problem, shop_model(), "the search over sets of jobs");
    const Changeovers changeovers(problem);
    const Precedence precedence(problem);
    const DeadlineSlack slack(problem);
    Shop shop;
    shop.changeovers.kinds = changeovers.kinds();
    shop.machines.assign(lanes_in(problem), {.last_kind = shop.start_kind()});
    for (Kind from = 0; from <= changeovers.kinds(); ++from) {
        for (Kind to = 0; to < changeovers.kinds(); ++to) {
            shop.changeovers.times.push_back(changeovers.time(from, to));
        }
    }
    refuse_huge_resource(problem);
    for (std::size_t j = 0; j < problem.jobs.size(); ++j) {
        const Job& job = problem.jobs[j];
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
    part.machines = shop.machines;
    if (shop.has_interchangeable_machines())
        part.machines.resize(std::clamp(part.size(), Index{1}, shop.lanes()));
    part.complete();
    return part;
}

Shop fully_compressed(Shop shop) {
    for (ShopTask& task : shop.tasks) {
        task.limit = 0;
        task.timing.give_all_resource();
    }
    shop.complete();
    return shop;
}

Shop without_weights(Shop shop) {
    for (ShopTask& task : shop.tasks) task.weight = task.due = 0;
    shop.has_weights = false;
    return shop;
}

}  // namespace ingot::shop
