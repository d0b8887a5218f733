#include "study/nearby/starts.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace ingot::study::nearby {
namespace {

// Beyond this many runs of one job, the new jobs are only tried at the end of each lane.
constexpr double most_steps_to_insert = 3e7;

void insert_best(Index job, bool tries_every_place, Lanes& lanes, const Scorer& scorer) {
    const shop::Plant& plant = scorer.plant();
    std::optional<std::tuple<double, double, double>> least;
    std::tuple<Index, std::size_t, Stop> best;
    for (Index machine = 0; machine < lanes.size(); ++machine) {
        Lane& lane = lanes[machine];
        const Score before = scorer.score(machine, lane);
        for (const Index row : plant.rows_of[job]) {
            if (!plant.machines.may_run(machine, row)) continue;
            // All of its resource shows where the job can keep its deadline.
            const Job& own = scorer.job({row});
            const Stop stop{row, own.deadline ? own.max_resource : own.min_resource};
            for (std::size_t k = tries_every_place ? plant.pinned[machine].size() : lane.size();
                 k <= lane.size(); ++k) {
                const auto place = lane.insert(lane.begin() + static_cast<std::ptrdiff_t>(k), stop);
                const Score after = scorer.score(machine, lane);
                lane.erase(place);
                const std::tuple rise(after.overrun - before.overrun, after.cost - before.cost,
                                      after.last_end);
                if (least && !(rise < *least)) continue;
                least = rise;
                best = {machine, k, stop};
            }
        }
    }
    const auto [machine, position, stop] = best;
    lanes[machine].insert(lanes[machine].begin() + static_cast<std::ptrdiff_t>(position), stop);
}

}  // namespace

Lanes with_new_jobs(const Scorer& scorer) {
    const shop::Plant& plant = scorer.plant();
    const Previous& previous = *scorer.previous();
    Lanes lanes(plant.lanes());
    std::vector<bool> is_placed(plant.jobs());
    const auto place = [&](Index job, Index machine) {
        const Previous::Step* step = previous.step_of(job);
        const bool stays = step != nullptr && step->row && step->machine == machine;
        const Index row = stays ? *step->row : plant.rows_of[job].front();
        const Job& own = scorer.job({row});
        lanes[machine].push_back({row, std::clamp(step != nullptr ? step->entry.resource : 0,
                                                  own.min_resource, own.max_resource)});
        is_placed[job] = true;
    };
    for (Index machine = 0; machine < plant.lanes(); ++machine) {
        for (const Index job : plant.pinned[machine]) place(job, machine);
    }
    for (const Previous::Step& step : previous.steps()) {
        if (step.row && !is_placed[step.job]) place(step.job, *step.machine);
    }
    const double jobs = plant.jobs();
    const auto missing = static_cast<double>(std::ranges::count(is_placed, false));
    const bool tries_every_place =
        missing * jobs * plant.rows() / plant.lanes() <= most_steps_to_insert;
    for (Index job = 0; job < plant.jobs(); ++job) {
        if (!is_placed[job]) insert_best(job, tries_every_place, lanes, scorer);
    }
    return lanes;
}

void rename_machines(Lanes& lanes, const Scorer& scorer) {
    const shop::Plant& plant = scorer.plant();
    // For a lane and a machine: how many of the lane's jobs were on that machine.
    std::map<std::pair<Index, Index>, int> shared;
    for (Index lane = 0; lane < lanes.size(); ++lane) {
        for (const Stop stop : lanes[lane]) {
            const Previous::Step* step = scorer.previous()->step_of(plant.modes[stop.row].job);
            if (step != nullptr && step->machine) ++shared[{lane, *step->machine}];
        }
    }
    const auto count = [&](Index lane, Index machine) {
        const auto found = shared.find({lane, machine});
        return found == shared.end() ? 0 : found->second;
    };
    Order machine_of = identity_order(lanes.size());
    Order lane_on = machine_of;
    for (bool has_gained = true; std::exchange(has_gained, false);) {
        for (const auto& [pair, jobs] : shared) {
            const auto [lane, machine] = pair;
            const Index other = lane_on[machine];
            const Index own = machine_of[lane];
            if (jobs + count(other, own) <= count(lane, own) + count(other, machine) ||
                !plant.are_interchangeable(own, machine))
                continue;
            lanes[own].swap(lanes[machine]);
            std::swap(machine_of[lane], machine_of[other]);
            std::swap(lane_on[own], lane_on[machine]);
            has_gained = true;
        }
    }
}

}  // namespace ingot::study::nearby
