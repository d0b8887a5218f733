#include "methods/plant/conflict.hpp"

#include <algorithm>

#include "methods/plant/fastest_routes.hpp"
#include "methods/plant/tuning.hpp"

namespace ingot::shop::plant {
namespace {

/// The plant with the deadlines of some jobs alone, and with all of its resource for nothing. If
/// `alone`, it has no other jobs, and so no changeovers, which those jobs might have shortened.
Problem with_deadlines_of(const Order& jobs, bool alone, const Plant& plant) {
    const Problem& whole = *plant.problem;
    Problem part{.start_time = whole.start_time,
                 .keep_order = whole.keep_order,
                 .machines = whole.machines,
                 .machine_table = whole.machine_table,
                 .downtime = whole.downtime,
                 .clock_changes = whole.clock_changes,
                 .now = whole.now};
    Order rising = alone ? jobs : identity_order(plant.jobs());
    std::ranges::sort(rising);
    for (const Index job : rising) {
        for (const Index row : plant.rows_of[job]) {
            Job& own = part.jobs.emplace_back(whole.jobs[row]);
            own.min_resource = own.max_resource;
            if (std::ranges::count(jobs, job) == 0) own.deadline.reset();
        }
    }
    if (alone) return part;
    part.changeovers = whole.changeovers;
    part.changeover_matrix = whole.changeover_matrix;
    for (Changeover& changeover : part.changeovers) changeover.resource = 0;
    return part;
}

bool is_impossible(const Order& jobs, bool alone, const Plant& plant, double most_steps,
                   Limits& limits) {
    const Problem problem = with_deadlines_of(jobs, alone, plant);
    Plant part(problem);
    if (!can_find_fastest(part)) return false;
    for (PlantMode& mode : part.modes) mode.resource = 0;
    const auto found = fastest_routes(part, Polyline{{0, part.never()}}, most_steps, {}, limits);
    return found && found->plans.empty();
}

/// Drops one job after another, while the rest still cannot keep their deadlines.
Order shrink(Order jobs, bool alone, const Plant& plant, Limits& limits) {
    for (std::size_t k = jobs.size(); k-- > 0 && !limits.poll();) {
        Order rest = jobs;
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(k));
        if ((!alone || !rest.empty()) &&
            is_impossible(rest, alone, plant, tuning::steps_of_conflict, limits))
            jobs = std::move(rest);
    }
    return jobs;
}

Order jobs_by_deadline(const Plant& plant) {
    Order jobs = identity_order(plant.jobs());
    std::erase_if(jobs, [&](Index job) { return std::isinf(plant.job(job).deadline); });
    std::ranges::stable_sort(jobs, {}, [&](Index job) { return plant.job(job).deadline; });
    return jobs;
}

}  // namespace

Order nearby_conflict(const Plant& plant, double most_steps, Limits& limits) {
    const Order jobs = jobs_by_deadline(plant);
    for (std::size_t first = 0; first < jobs.size() && !limits.poll();
         first += tuning::jobs_of_conflict / 2) {
        const auto near =
            std::span(jobs).subspan(first, std::min(tuning::jobs_of_conflict, jobs.size() - first));
        Order part(near.begin(), near.end());
        if (is_impossible(part, true, plant, most_steps, limits))
            return shrink(std::move(part), true, plant, limits);
        if (first + near.size() == jobs.size()) break;
    }
    return {};
}

Order find_conflict(const Plant& plant, Limits& limits) {
    for (Index job = 0; job < plant.jobs(); ++job) {
        const double end = plant.earliest_end(job);
        if (std::isinf(end) || end > plant.job(job).latest) return {job};
    }
    Order jobs = nearby_conflict(plant, tuning::steps_of_conflict, limits);
    return jobs.empty() ? shrink(jobs_by_deadline(plant), false, plant, limits) : jobs;
}

}  // namespace ingot::shop::plant
