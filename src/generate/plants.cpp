#include "generate/plants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "generate/python_random.hpp"
#include "generate/rounding.hpp"
#include "generate/shops.hpp"

// As in generate.cpp, the order of the draws and of the arithmetic must never change. Times are in
// minutes.
namespace ingot {
namespace {

constexpr double minutes_of_day = 1440;
constexpr double open_minutes = 960;
constexpr std::size_t light_kinds = 3;

/// The numbers of a kind of piece. The later kinds are heavier and hotter.
struct Piece {
    double base_time = 0;
    double rate = 0;
    double compression = 0;
};

std::uint32_t draw_kind(PythonRandom& random) { return random.integer(0, kind_names.size() - 1); }

/// Cooling a furnace takes twice as long as heating it.
std::vector<Changeover> draw_temperature_changes(PythonRandom& random) {
    std::vector<Changeover> changeovers;
    for (std::size_t from = 0; from < kind_names.size(); ++from) {
        for (std::size_t to = 0; to < kind_names.size(); ++to) {
            if (from == to) continue;
            const auto time = static_cast<double>(from < to ? 2 * (to - from) : 4 * (from - to));
            changeovers.push_back({kind_names.at(from), kind_names.at(to),
                                   std::nearbyint(time + random.uniform(3, 6))});
        }
    }
    return changeovers;
}

std::size_t rank_of(const std::string& kind) {
    return static_cast<std::size_t>(std::ranges::find(kind_names, kind) - kind_names.begin());
}

Job draw_piece(std::span<const Piece> pieces, double work, bool has_nights, PythonRandom& random) {
    constexpr std::array weights{1.0, 1.0, 2.0, 4.0, 8.0, 20.0};
    const std::uint32_t kind = draw_kind(random);
    const auto [typical, rate, compression] = pieces[kind];
    const double base = typical * random.uniform(0.9, 1.1);
    const double release = random.uniform(0, 0.9 * work);
    const double due = release + base + random.uniform(30, 240);
    const auto on_calendar = [&](double time) {
        return std::nearbyint(has_nights ? time + (minutes_of_day - open_minutes) *
                                                      std::floor(time / open_minutes)
                                         : time);
    };
    return {.base_time = to_places(base, 1),
            .deterioration = to_places(rate, 3),
            .compression = to_places(compression, 3),
            .max_resource = std::nearbyint(0.3 * base / compression),
            .release = on_calendar(release),
            .deterioration_cap = to_places(0.45 * base, 1),
            .kind = kind_names.at(kind),
            .weight = weights.at(random.integer(0, weights.size() - 1)),
            .due = on_calendar(due)};
}

/// The last of several furnaces is slow, and too small for the heavy kinds. One has a repair.
void draw_furnaces(Problem& problem, double work, bool has_nights, PythonRandom& random) {
    std::vector<std::string> large;
    for (std::size_t k = 0; k < problem.machines; ++k) {
        const bool is_small = k > 0 && k + 1 == problem.machines;
        problem.machine_table.push_back({fmt::format("F{}", k + 1), is_small ? 0.85 : 1.1,
                                         k == 0 ? 40 : 0, kind_names.at(draw_kind(random))});
        if (!is_small) large.push_back(problem.machine_table.back().name);
    }
    for (Job& job : problem.jobs) {
        if (problem.machines > 1 && rank_of(job.kind) >= light_kinds) job.machines = large;
    }
    const double repair = std::nearbyint(std::min(240.0, 0.4 * work));
    problem.downtime.push_back(
        {repair, repair + 90, {problem.machine_table[problem.machines / 2].name}});
    const auto nights = static_cast<int>(has_nights ? std::ceil(2 * work / open_minutes) : 0);
    for (int day = 0; day < nights; ++day)
        problem.downtime.push_back(
            {minutes_of_day * day + open_minutes, minutes_of_day * (day + 1)});
}

/// Three settings, each of which gains less than the last. With `is_continuous`, all between them
/// can be had too.
void add_settings(const Job& job, bool is_continuous, PythonRandom& random,
                  std::vector<Job>& rows) {
    const double amount = std::nearbyint(job.max_resource / 3);
    double base = job.base_time;
    double used = 0;
    for (const auto& [name, share] : {std::pair("low", 1.6), {"mid", 0.9}, {"high", 0.5}}) {
        const double gain = to_places(share * job.compression * random.uniform(0.9, 1.1), 3);
        Job& row = rows.emplace_back(job);
        row.mode = name;
        row.base_time = to_places(base, 3);
        row.base_resource = used;
        row.compression = is_continuous ? gain : 0;
        row.max_resource = is_continuous ? amount : 0;
        base -= gain * amount;
        used += amount;
    }
}

}  // namespace

Problem draw_plant(std::string_view family, std::size_t count, std::int64_t seed,
                   std::size_t machines) {
    PythonRandom random(fmt::format("{}/{}/{}/{}", family, count, seed, machines));
    std::vector<Piece> pieces;
    for (const double base : {38, 48, 62, 70, 92})
        pieces.push_back(
            {base + random.uniform(-5, 5), random.uniform(0.1, 0.2), random.uniform(0.3, 0.6)});
    Problem problem{.changeovers = draw_temperature_changes(random), .machines = machines};
    const double work = 62 * static_cast<double>(count) / static_cast<double>(machines);
    for (std::size_t number = 1; number <= count; ++number) {
        problem.jobs.push_back(draw_piece(pieces, work, family == "week", random));
        problem.jobs.back().name = fmt::format("J{}", number);
    }

    if (family == "unlike" || family == "week") {
        draw_furnaces(problem, work, family == "week", random);
    } else if (family == "settings" || family == "returns") {
        std::vector<Job> rows;
        for (const Job& job : problem.jobs) add_settings(job, family == "returns", random, rows);
        problem.jobs = std::move(rows);
    } else if (family == "reheat") {
        for (Changeover& changeover : problem.changeovers) {
            const double rise = static_cast<double>(rank_of(changeover.to)) -
                                static_cast<double>(rank_of(changeover.from));
            changeover.resource = std::nearbyint(std::max(0.0, rise) * random.uniform(8, 12));
        }
    }
    return problem;
}

}  // namespace ingot
