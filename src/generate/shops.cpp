#include "generate/shops.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include <fmt/format.h>

#include "generate/python_random.hpp"
#include "generate/rounding.hpp"
#include "shop/timing.hpp"

// As in generate.cpp, the order of the draws and of the arithmetic must never change.

namespace ingot {
namespace {

/// A job's numbers before they are rounded.
struct Shape {
    double base_time = 0;
    double rate = 0;
    double compression = 0;
    /// The share of the base time that resource can remove.
    double removable = 0;
};

using Shapes = std::array<Shape, kind_names.size()>;

std::string name_of(std::uint32_t index) { return fmt::format("J{}", index + 1); }

std::vector<std::string> draw_after(std::uint32_t index, PythonRandom& random) {
    const std::uint32_t wanted = random.integer(0, 4) / 2;
    std::vector<std::uint32_t> earlier = random.sample(index, std::min(index, wanted));
    std::ranges::sort(earlier);
    std::vector<std::string> names(earlier.size());
    std::ranges::transform(earlier, names.begin(), name_of);
    return names;
}

Job draw_job(std::string_view family, std::uint32_t index, double mean_rate, const Shapes& kinds,
             PythonRandom& random) {
    Job job{name_of(index)};
    Shape shape{random.uniform(10, 100), mean_rate * random.uniform(0.2, 1.8),
                random.uniform(0.5, 5), random.uniform(0.2, 0.6)};
    if (family == "cooling") {
        shape.rate *= 2;
        job.deterioration_cap = to_places(shape.base_time * random.uniform(0.3, 1.5), 1);
    } else if (family == "windows") {
        shape.rate = random.uniform(0.02, 0.2);
    } else if (family == "chains") {
        job.after = draw_after(index, random);
    } else if (family == "plant") {
        const std::uint32_t kind = random.integer(0, kind_names.size() - 1);
        shape = kinds.at(kind);
        shape.base_time *= random.uniform(0.8, 1.25);
        job.kind = kind_names.at(kind);
        job.deterioration_cap = to_places(0.6 * shape.base_time, 1);
    }
    job.base_time = to_places(shape.base_time, 2);
    job.deterioration = to_digits(shape.rate, 4);
    job.compression = to_places(shape.compression, 3);
    job.max_resource = to_places(shape.removable * shape.base_time / shape.compression, 3);
    job.weight = random.integer(1, 10);
    return job;
}

/// A job that has a release is due soon after it, and any other at some share of all the work.
void draw_due_times(std::vector<Job>& jobs, bool with_releases, std::size_t machines,
                    PythonRandom& random) {
    double work = 0;
    for (const Job& job : jobs) work += job.base_time;
    work /= static_cast<double>(machines);
    for (Job& job : jobs) {
        if (with_releases) job.release = to_places(random.uniform(0, 0.8 * work), 1);
        const double slack = job.release ? random.uniform(0, 250) : work * random.uniform(0.2, 1.2);
        job.due = to_places(job.release.value_or(0) + job.base_time + slack, 1);
    }
}

/// Puts each job's window around its place in a random plan, so that some plan keeps them all.
void draw_windows(std::vector<Job>& jobs, std::size_t machines, PythonRandom& random) {
    const auto count = static_cast<std::uint32_t>(jobs.size());
    std::priority_queue<double, std::vector<double>, std::greater<>> free(
        {}, std::vector<double>(machines, 0));
    for (const std::uint32_t index : random.sample(count, count)) {
        Job& job = jobs[index];
        double clock = free.top();
        free.pop();
        job.release = std::floor(std::max(0.0, clock - random.uniform(0, 400)));
        const double saved = job.compression * job.max_resource * random.uniform(0, 1);
        clock = shop::Timing(job, 0, 0, 0).uncapped_end(clock) - saved;
        free.push(clock);
        job.deadline = std::ceil(clock + random.uniform(0, 200));
    }
}

std::vector<Changeover> draw_changeovers(std::int64_t seed) {
    PythonRandom random(fmt::format("changeovers/{}", seed));
    std::vector<Changeover> changeovers;
    for (const std::string from : kind_names) {
        for (const std::string to : kind_names) {
            changeovers.push_back({from, to, from == to ? 0.0 : random.integer(4, 20)});
        }
    }
    return changeovers;
}

}  // namespace

Problem draw_shop(std::string_view family, std::size_t count, std::int64_t seed, double growth,
                  std::size_t machines) {
    PythonRandom random(fmt::format("{}/{}/{}/{}", family, count, seed, machines));
    Shapes kinds;
    for (Shape& kind : kinds) {
        kind = {random.uniform(20, 90), random.uniform(0.05, 0.3), random.uniform(0.5, 2), 0.4};
    }
    const double mean_rate =
        std::log(growth) * static_cast<double>(machines) / static_cast<double>(count);
    Problem problem{.machines = machines};
    problem.jobs.reserve(count);
    for (std::uint32_t index = 0; index < count; ++index) {
        problem.jobs.push_back(draw_job(family, index, mean_rate, kinds, random));
    }
    if (family == "windows") draw_windows(problem.jobs, machines, random);
    draw_due_times(problem.jobs, family == "arrivals" || family == "plant", machines, random);
    if (family == "plant") problem.changeovers = draw_changeovers(seed);
    return problem;
}

}  // namespace ingot
