#include "ingot/generate.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "generate/plants.hpp"
#include "generate/python_random.hpp"
#include "generate/rounding.hpp"
#include "generate/shops.hpp"
#include "ingot/error.hpp"

// Stored benchmark results name an instance by family, size and seed. So the order of the draws,
// the unused ones too, and the order of the arithmetic must never change.

namespace ingot {
namespace {

constexpr double max_growth = 1e50;

/// In the order of `family_names`.
enum class Family {
    random,
    common_rate,
    no_deterioration,
    common_compression,
    correlated,
    steep,
    duplicates,
    integers,
    uniform,
    rates_to_twentieth,
    rates_to_tenth,
    rates_to_one,
    products,
};

constexpr auto family_names = std::to_array<std::string_view>(
    {"random", "common-rate", "no-deterioration", "common-compression", "correlated", "steep",
     "duplicates", "integers", "uniform", "rates-0.05", "rates-0.1", "rates-1", "products"});

Job draw_integer_job(PythonRandom& random, double mean_rate) {
    const std::uint32_t base_time = random.integer(8, 30);
    const std::uint32_t compression = random.integer(1, 4);
    Job job;
    job.base_time = base_time;
    job.compression = compression;
    job.deterioration = to_digits(mean_rate * random.integer(1, 3) / 2, 1);
    job.max_resource = random.integer(1, base_time / compression);
    return job;
}

void draw_as_in_papers(Job& job, PythonRandom& random, double highest_rate) {
    job.base_time = random.integer(1, 100);
    job.deterioration = to_places(random.uniform(0, highest_rate), 4);
}

Job draw_job(Family family, PythonRandom& random, double mean_rate) {
    Job job;
    job.base_time = to_places(random.uniform(10, 100), 2);
    job.deterioration = to_digits(mean_rate * random.uniform(0.2, 1.8), 5);
    job.compression = to_places(random.uniform(0.5, 5), 3);
    const double removable_share = random.uniform(0.1, 0.9);
    switch (family) {
        case Family::random:
        case Family::duplicates:
        case Family::products:
            break;
        case Family::rates_to_twentieth:
            draw_as_in_papers(job, random, 0.05);
            break;
        case Family::rates_to_tenth:
            draw_as_in_papers(job, random, 0.1);
            break;
        case Family::rates_to_one:
            draw_as_in_papers(job, random, 1);
            break;
        case Family::common_rate:
            job.deterioration = to_digits(mean_rate, 5);
            break;
        case Family::no_deterioration:
            job.deterioration = 0;
            break;
        case Family::common_compression:
            job.compression = 2;
            break;
        case Family::correlated:
            job.deterioration =
                to_digits(mean_rate * job.base_time / 55 * random.uniform(0.95, 1.05), 5);
            job.compression = to_places(random.uniform(1.9, 2.1), 3);
            break;
        case Family::steep:
            job.deterioration = to_places(random.uniform(0.01, 0.5), 3);
            break;
        case Family::integers:
            return draw_integer_job(random, mean_rate);
        case Family::uniform:
            return {{}, job.base_time, to_digits(mean_rate, 5), 2, 4};
    }
    job.max_resource = std::floor(1000 * removable_share * job.base_time / job.compression) / 1000;
    return job;
}

PythonRandom random_for(Family family, std::size_t count, std::int64_t seed) {
    const std::string_view name = family_names.at(static_cast<std::size_t>(family));
    return PythonRandom(fmt::format("{}/{}/{}", name, count, seed));
}

std::vector<Job> draw_jobs(Family family, std::size_t count, std::int64_t seed, double growth) {
    PythonRandom random = random_for(family, count, seed);
    const double mean_rate = std::log(growth) / static_cast<double>(count);
    std::vector<Job> jobs(count);
    for (Job& job : jobs) job = draw_job(family, random, mean_rate);
    return jobs;
}

std::vector<Job> draw_duplicates(std::size_t count, std::int64_t seed, double growth) {
    constexpr std::uint32_t kind_count = 6;
    const std::vector<Job> kinds =
        draw_jobs(Family::random, kind_count, seed,
                  std::pow(growth, kind_count / static_cast<double>(count)));
    PythonRandom random = random_for(Family::duplicates, count, seed);
    std::vector<Job> jobs(count);
    for (Job& job : jobs) job = kinds[random.integer(0, kind_count - 1)];
    return jobs;
}

/// Each job is a mass of one of a few types. Twelve digits hold the products whole.
std::vector<Job> draw_products(std::size_t count, std::int64_t seed, double growth) {
    constexpr std::uint32_t type_count = 4;
    const std::vector<Job> types =
        draw_jobs(Family::random, type_count, seed,
                  std::pow(growth, type_count / static_cast<double>(count)));
    PythonRandom random = random_for(Family::products, count, seed);
    std::vector<Job> jobs(count);
    for (Job& job : jobs) {
        job = types[random.integer(0, type_count - 1)];
        const double mass = to_places(random.uniform(0.5, 1.5), 3);
        for (double* column : {&job.base_time, &job.deterioration, &job.max_resource}) {
            *column = to_digits(*column * mass, 12);
        }
    }
    return jobs;
}

Family family_named(std::string_view name) {
    const auto* const found = std::find(family_names.begin(), family_names.end(), name);
    if (found == family_names.end()) {
        throw InputError(fmt::format("there is no family \"{}\"; choose from {}", name,
                                     fmt::join(families(), ", ")));
    }
    return static_cast<Family>(found - family_names.begin());
}

}  // namespace

std::vector<std::string_view> families() {
    std::vector<std::string_view> names(family_names.begin(), family_names.end());
    names.insert(names.end(), shop_families.begin(), shop_families.end());
    names.insert(names.end(), plant_families.begin(), plant_families.end());
    return names;
}

Problem generate(std::string_view family, std::size_t count, std::int64_t seed, double growth,
                 std::size_t machines) {
    if (machines < 1 || machines > most_machines)
        throw InputError(fmt::format("the number of machines must be from 1 to {}, not {}",
                                     most_machines, machines));
    if (machines > 1 && family == "chains")
        throw InputError("the family chains has `after`, which works only on one machine");
    if (count < 1 || count > max_generated_jobs) {
        throw InputError(fmt::format("the number of jobs must be from 1 to {}, not {}",
                                     max_generated_jobs, count));
    }
    if (!(growth >= 1 && growth <= max_growth)) {
        throw InputError(
            fmt::format("the growth must be from 1 to {}, not {}", max_growth, growth));
    }
    if (std::ranges::count(shop_families, family) > 0)
        return draw_shop(family, count, seed, growth, machines);
    if (std::ranges::count(plant_families, family) > 0) {
        if (machines > most_plant_machines)
            throw InputError(fmt::format("the family {} may have at most {} machines", family,
                                         most_plant_machines));
        return draw_plant(family, count, seed, machines);
    }
    const Family chosen = family_named(family);
    Problem problem{.machines = machines};
    problem.jobs = chosen == Family::duplicates ? draw_duplicates(count, seed, growth)
                   : chosen == Family::products ? draw_products(count, seed, growth)
                                                : draw_jobs(chosen, count, seed, growth);
    for (std::size_t k = 0; k < count; ++k) problem.jobs[k].name = fmt::format("J{}", k + 1);
    return problem;
}

}  // namespace ingot
