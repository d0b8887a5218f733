#include "methods/plant/kind_tour.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace ingot::shop::plant {
namespace {

// The exact tour takes 2^kinds * kinds^2 steps for each machine.
constexpr double most_steps_of_tour = 2e7;

std::vector<Kind> kinds_of_jobs(const Plant& plant) {
    std::vector<bool> used(plant.changeovers.kinds());
    for (const PlantMode& mode : plant.modes) used[mode.task.kind] = true;
    std::vector<Kind> kinds;
    for (Kind kind = 0; kind < used.size(); ++kind) {
        if (used[kind]) kinds.push_back(kind);
    }
    return kinds;
}

/// The least resource with which a machine gets from each kind to each other, through any kinds.
/// The last row is for the machine before its first job.
std::vector<std::vector<double>> cheapest_paths(const Plant& plant, Index machine,
                                                std::span<const Kind> kinds) {
    const std::size_t count = kinds.size();
    std::vector<bool> may_run(plant.changeovers.kinds());
    for (Index row = 0; row < plant.rows(); ++row) {
        if (plant.machines.may_run(machine, row)) may_run[plant.modes[row].task.kind] = true;
    }
    std::vector paths(count + 1, std::vector(count, HUGE_VAL));
    for (std::size_t from = 0; from <= count; ++from) {
        const Kind last = from < count ? kinds[from] : plant.first_state(machine).last_kind;
        for (std::size_t to = 0; to < count; ++to) {
            if (may_run[kinds[to]])
                paths[from][to] = plant.changeovers.on(machine).resource(last, kinds[to]);
        }
    }
    for (std::size_t via = 0; via < count; ++via) {
        for (std::vector<double>& from : paths) {
            for (std::size_t to = 0; to < count; ++to)
                from[to] = std::min(from[to], from[via] + paths[via][to]);
        }
    }
    return paths;
}

/// A dynamic program over the sets of kinds that the machines so far have reached.
double least_tour(const Plant& plant, std::span<const Kind> kinds) {
    const std::size_t count = kinds.size();
    const std::size_t sets = std::size_t{1} << count;
    std::vector<double> done(sets, HUGE_VAL);
    done[0] = 0;
    for (Index machine = 0; machine < plant.lanes(); ++machine) {
        const auto paths = cheapest_paths(plant, machine, kinds);
        std::vector<double> ending_in(sets * count, HUGE_VAL);
        for (std::size_t set = 0; set < sets; ++set) {
            const double before = done[set];
            for (std::size_t last = 0; last <= count; ++last) {
                const double used = last < count ? ending_in[set * count + last] : before;
                done[set] = std::min(done[set], used);
                for (std::size_t next = 0; next < count && std::isfinite(used); ++next) {
                    if ((set >> next & 1) != 0) continue;
                    double& entry = ending_in[(set | std::size_t{1} << next) * count + next];
                    entry = std::min(entry, used + paths[last][next]);
                }
            }
        }
    }
    return done.back();
}

/// The cheapest order of the kinds on the first machine, by the dynamic program of Held and Karp.
std::vector<Kind> cheapest_tour(const Plant& plant, std::span<const Kind> kinds) {
    const Changeovers::Table& table = plant.changeovers.on(0);
    const std::size_t count = kinds.size();
    // The least resource, and the kind to take next, after one of the kinds and with a set still to
    // come.
    std::vector<std::pair<double, std::size_t>> best((std::size_t{1} << count) * (count + 1));
    for (std::size_t state = count + 1; state < best.size(); ++state) {
        const std::size_t left = state / (count + 1);
        const std::size_t last = state % (count + 1);
        const Kind from = last < count ? kinds[last] : plant.first_state(0).last_kind;
        best[state] = {HUGE_VAL, count};
        for (std::size_t next = 0; next < count; ++next) {
            if ((left >> next & 1) == 0) continue;
            const double rest = best[(left ^ std::size_t{1} << next) * (count + 1) + next].first;
            best[state] = std::min(best[state], {table.resource(from, kinds[next]) + rest, next});
        }
    }
    std::vector<Kind> tour;
    for (std::size_t left = (std::size_t{1} << count) - 1, last = count; left > 0;
         left ^= std::size_t{1} << last) {
        last = best[left * (count + 1) + last].second;
        tour.push_back(kinds[last]);
    }
    return tour;
}

/// The best of the nearest-neighbour tours on the first machine, improved by moving single kinds.
std::vector<Kind> cheap_tour(const Plant& plant, const std::vector<Kind>& kinds) {
    const Changeovers::Table& table = plant.changeovers.on(0);
    const auto resource_of = [&](const std::vector<Kind>& tour) {
        double resource = 0;
        Kind last = plant.first_state(0).last_kind;
        for (const Kind kind : tour) resource += table.resource(std::exchange(last, kind), kind);
        return resource;
    };
    const auto count = static_cast<double>(kinds.size());
    const bool is_small = count * count * count * count <= most_steps_of_tour;
    std::vector<Kind> best = kinds;
    for (std::size_t first = 0; first < (is_small ? kinds.size() : 1); ++first) {
        std::vector<Kind> tour = kinds;
        std::swap(tour[0], tour[first]);
        for (auto next = tour.begin() + 1; next != tour.end(); ++next) {
            std::iter_swap(next, std::ranges::min_element(next, tour.end(), {}, [&](Kind kind) {
                               return table.resource(next[-1], kind);
                           }));
        }
        for (std::size_t move = 0; is_small && move < kinds.size() * kinds.size(); ++move) {
            std::vector<Kind> moved = tour;
            const auto from = moved.begin() + static_cast<std::ptrdiff_t>(move / kinds.size());
            const Kind kind = *from;
            moved.erase(from);
            moved.insert(moved.begin() + static_cast<std::ptrdiff_t>(move % kinds.size()), kind);
            if (resource_of(moved) < resource_of(tour)) tour = std::move(moved);
        }
        if (resource_of(tour) < resource_of(best)) best = std::move(tour);
    }
    return best;
}

}  // namespace

KindTour tour_of_kinds(const Plant& plant) {
    KindTour tour{.ranks = std::vector<Index>(plant.changeovers.kinds())};
    bool uses_resource = false;
    for (Index machine = 0; machine < plant.lanes(); ++machine)
        uses_resource = uses_resource || plant.changeovers.on(machine).uses_resource();
    if (!uses_resource) return tour;

    const std::vector<Kind> kinds = kinds_of_jobs(plant);
    const auto count = static_cast<double>(kinds.size());
    const double steps = std::pow(2, count) * count * count;
    Index rank = 0;
    for (const Kind kind :
         steps <= most_steps_of_tour ? cheapest_tour(plant, kinds) : cheap_tour(plant, kinds))
        tour.ranks[kind] = rank++;
    if (steps * plant.lanes() <= most_steps_of_tour) {
        tour.least_resource = least_tour(plant, kinds);
    } else {
        for (const double entry : least_entries(plant, HUGE_VAL)) tour.least_resource += entry;
    }
    return tour;
}

std::vector<double> least_entries(const Plant& plant, double price) {
    const std::vector<Kind> kinds = kinds_of_jobs(plant);
    std::vector<double> entries(plant.changeovers.kinds());
    for (const Kind kind : kinds) entries[kind] = HUGE_VAL;
    std::vector<const Changeovers::Table*> seen;
    for (Index machine = 0; machine < plant.lanes(); ++machine) {
        const Changeovers::Table& table = plant.changeovers.on(machine);
        const auto enter = [&](Kind from, Kind to) {
            const double resource = table.resource(from, to);
            entries[to] =
                std::min(entries[to],
                         std::isinf(price) ? resource : table.time(from, to) + price * resource);
        };
        const bool is_new = std::ranges::count(seen, &table) == 0;
        if (is_new) seen.push_back(&table);
        for (const Kind to : kinds) {
            enter(plant.first_state(machine).last_kind, to);
            for (const Kind from : std::span(kinds).first(is_new ? kinds.size() : 0)) {
                if (from != to) enter(from, to);
            }
        }
    }
    return entries;
}

}  // namespace ingot::shop::plant
