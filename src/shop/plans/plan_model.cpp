#include "shop/plans/plan_model.hpp"

#include <algorithm>

namespace ingot::shop::plans {

PlanModel::PlanModel(const Shop& shop)
    : before(shop.before),
      kinds(shop.changeovers.kinds),
      is_sum(shop.has_weights),
      has_precedence(shop.has_precedence) {
    for (Index j = 0; j < shop.size(); ++j) {
        modes.push_back({shop.tasks[j], 0, j});
        rows_of.push_back({j});
    }
    for (const Machine& first : shop.machines)
        machines.push_back({.first = first, .times = shop.changeovers.times.data()});
    describe_jobs();
}

PlanModel::PlanModel(const Plant& plant)
    : modes(plant.modes),
      rows_of(plant.rows_of),
      before(plant.before),
      kinds(plant.changeovers.kinds()),
      is_sum(plant.is_sum),
      keeps_order(plant.problem->keep_order),
      has_precedence(plant.has_precedence) {
    for (Index machine = 0; machine < plant.lanes(); ++machine) {
        const Calendar& calendar = plant.machines.calendar(machine);
        const Changeovers::Table& table = plant.changeovers.on(machine);
        machines.push_back({plant.first_state(machine), 1 / plant.machines.speed(machine),
                            calendar.is_always_open() ? nullptr : &calendar, table.times().data(),
                            table.uses_resource() ? table.resources().data() : nullptr,
                            static_cast<Index>(plant.pinned[machine].size())});
        has_pins = has_pins || machines.back().pins > 0;
    }
    const auto names_machines = [](const Job& job) { return !job.machines.empty(); };
    if (std::ranges::any_of(plant.problem->jobs, names_machines)) rules = &plant.machines;
    describe_jobs();
}

void PlanModel::describe_jobs() {
    double pace = 0;
    for (const MachineModel& machine : machines) pace += machine.pace / lanes();
    for (const auto& [task, resource, job] : modes) {
        mean_duration += pace * (task.timing.shortest() + task.timing.delay(0.5)) / rows();
        mean_weight += task.weight / rows();
        has_releases = has_releases || task.timing.release() > 0;
        has_dues = has_dues || std::isfinite(task.deadline) || task.due > task.timing.release();
        has_shares = has_shares || task.limit > 0;
    }
    if (!(mean_duration > 0)) mean_duration = 1;
    // The makespan takes a share of each job's time, since the lanes' ends can be evened out.
    if (!(mean_weight > 0)) mean_weight = 1.0 / lanes();
}

}  // namespace ingot::shop::plans
