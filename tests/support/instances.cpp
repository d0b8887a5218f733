#include "support/instances.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <sstream>

#include "model/criteria.hpp"

namespace ingot::test {
namespace {

double to_step(double value, double steps_per_unit) {
    return std::floor(value * steps_per_unit) / steps_per_unit;
}

Row draw_row(Family family, double mean_rate, Random& random) {
    const double base = to_step(random.uniform(10, 100), 100);
    double rate = mean_rate * random.uniform(0.2, 1.8);
    double gain = to_step(random.uniform(0.5, 5), 1000);
    switch (family) {
        case Family::random:
        case Family::duplicates:
            break;
        case Family::common_rate:
            rate = mean_rate;
            break;
        case Family::no_deterioration:
            rate = 0;
            break;
        case Family::common_compression:
            gain = 2;
            break;
        case Family::correlated:
            rate = mean_rate * base / 55 * random.uniform(0.95, 1.05);
            gain = to_step(random.uniform(1.9, 2.1), 1000);
            break;
        case Family::steep:
            rate = to_step(random.uniform(0.01, 0.5), 1000);
            break;
        case Family::integers: {
            const double whole_base = random.whole(8, 30);
            gain = random.whole(1, 4);
            return {whole_base, mean_rate * random.whole(1, 3) / 2, gain,
                    random.whole(1, std::floor(whole_base / gain))};
        }
        case Family::uniform:
            return {base, mean_rate, 2, 4};
    }
    return {base, rate, gain, to_step(random.uniform(0.1, 0.9) * base / gain, 1000)};
}

void make_ties(std::vector<Job>& jobs, Random& random) {
    for (Job& job : jobs) {
        job.deterioration = random.pick({0.5, 1.0, 1.0, 2.0});
        job.compression = random.whole(1, 3);
        job.max_resource = random.whole(1, 3);
        job.base_time = std::max(random.pick({4.0, 6.0, 12.0}), job.compression * job.max_resource);
    }
}

void make_wild_rates(std::vector<Job>& jobs, Random& random) {
    const auto [low, high] = random.pick<std::array<double, 2>>({{-12, -8}, {0, 3}, {-12, 3}});
    for (Job& job : jobs) job.deterioration = random.magnitude(low, high);
}

void make_giant(Job& job, Random& random) {
    const double factor = random.magnitude(3, 9);
    job.base_time *= factor;
    if (!random.one_in(3)) (random.one_in(2) ? job.compression : job.max_resource) *= factor;
}

/// Either the rates multiply to 1e20 and more, and the jobs compress to nothing or nearly so; or
/// the jobs' sizes span that much, with or without their ranges of resource.
void make_falling(std::vector<Job>& jobs, Random& random) {
    const double step =
        random.uniform(20, 30) / std::max(1.0, static_cast<double>(jobs.size()) - 1);
    const std::size_t way = random.below(4);
    const bool exact = !random.one_in(4);
    double size = 1;
    for (Job& job : jobs) {
        // A power of two leaves no rounding in a duration that is compressed to nothing.
        if (exact) job.compression = std::exp2(std::round(std::log2(job.compression)));
        if (way < 2) job.deterioration = random.magnitude(step, 1.2 * step);
        if (way == 2) job.compression *= size;
        if (way == 3) job.max_resource *= size;
        job.base_time = job.compression * job.max_resource;
        if (size == 1 && random.one_in(2)) job.max_resource *= random.uniform(0.1, 1);
        if (way == 1 && random.one_in(3)) job.base_time *= 1 + random.magnitude(-15, -3);
        size *= std::exp2(std::ceil(step * std::log2(10.0)));
    }
    random.shuffle(jobs);
}

void make_zero(Job& job, Random& random) {
    if (random.one_in(4)) job.deterioration = 0;
    if (random.one_in(6)) job.base_time = 0;
    if (random.one_in(6)) job.compression = 0;
    if (random.one_in(6)) job.max_resource = 0;
    if (job.base_time == 0) (random.one_in(2) ? job.compression : job.max_resource) = 0;
}

void make_copies(std::vector<Job>& jobs, bool nearly, Random& random) {
    for (std::size_t i = 1; i < jobs.size(); ++i) {
        if (random.one_in(3)) continue;
        Job copy = jobs[random.below(i)];
        copy.name = jobs[i].name;
        for (double* field :
             {&copy.base_time, &copy.deterioration, &copy.compression, &copy.max_resource}) {
            if (!nearly || random.one_in(2)) continue;
            const double sign = random.pick({-1.0, 1.0});
            *field *= 1 + sign * random.magnitude(-16, -5);
        }
        jobs[i] = copy;
    }
}

void move_start(Problem& problem, Random& random) {
    const double size = random.one_in(3) ? random.magnitude(3, 12) : random.whole(1, 100);
    problem.start_time = random.one_in(3) ? -size : size;
    if (problem.start_time > 0 && !random.one_in(3)) return;
    // The jobs keep their durations, so the base times take up the change.
    for (Job& job : problem.jobs) job.base_time -= job.deterioration * problem.start_time;
}

void change_units(Problem& problem, Random& random) {
    const double time = random.uniform(-150, 150);
    // A compression is a time over a resource, and must itself stay a normal double.
    const double resource = std::clamp(random.uniform(-150, 150), time - 250, time + 250);
    problem = in_units(problem, std::pow(10.0, time), std::pow(10.0, resource));
}

void apply(Twist twist, Problem& problem, Random& random) {
    std::vector<Job>& jobs = problem.jobs;
    switch (twist) {
        case Twist::ties:
            return make_ties(jobs, random);
        case Twist::wild_rates:
            return make_wild_rates(jobs, random);
        case Twist::giant_job:
            return make_giant(jobs[random.below(jobs.size())], random);
        case Twist::zeros:
            for (Job& job : jobs) make_zero(job, random);
            return;
        case Twist::vanishing:
            for (Job& job : jobs) {
                if (!random.one_in(4)) job.base_time = job.compression * job.max_resource;
            }
            return;
        case Twist::falling:
            return make_falling(jobs, random);
        case Twist::equal_jobs:
        case Twist::near_equal_jobs:
            return make_copies(jobs, twist == Twist::near_equal_jobs, random);
        case Twist::minimums:
            for (Job& job : jobs) {
                job.min_resource =
                    job.max_resource * random.pick({0.0, 0.5, 1.0, random.uniform(0, 1)});
            }
            return;
        case Twist::unit_costs:
            for (Job& job : jobs) job.unit_cost = random.pick({1.0, 3.0, random.magnitude(-3, 3)});
            return;
        case Twist::start_time:
            return move_start(problem, random);
        case Twist::extreme_units:
            return change_units(problem, random);
    }
}

/// Raises a base time until the shortest duration is at most one rounding below zero.
void keep_valid(Job& job, double start_time) {
    const long double saving = static_cast<long double>(job.compression) * job.max_resource;
    const auto lacking = [&] {
        return saving - std::fmal(job.deterioration, start_time, job.base_time);
    };
    while (lacking() > saving * std::numeric_limits<double>::epsilon() / 2) {
        job.base_time = std::max(static_cast<double>(job.base_time + lacking()),
                                 std::nextafter(job.base_time, HUGE_VAL));
    }
}

}  // namespace

Problem make_problem(const Recipe& recipe, Random& random) {
    const double mean_rate = std::log(4.0) / static_cast<double>(recipe.jobs);
    std::vector<Row> rows;
    while (rows.size() < recipe.jobs) {
        const bool copy = recipe.family == Family::duplicates && rows.size() >= 6;
        rows.push_back(copy ? rows[random.below(6)] : draw_row(recipe.family, mean_rate, random));
    }
    Problem problem = problem_of(
        rows, recipe.goal == Goal::makespan ? Criterion::makespan : Criterion::total_completion);
    const auto share_rate = [&] {
        if (recipe.goal != Goal::total_common_rate) return;
        for (Job& job : problem.jobs) job.deterioration = problem.jobs[0].deterioration;
    };
    share_rate();
    for (std::size_t i = 0; i < twist_count; ++i) {
        const auto twist = static_cast<Twist>(i);
        if (std::ranges::count(recipe.twists, twist) == 0) continue;
        apply(twist, problem, random);
        share_rate();
    }
    for (Job& job : problem.jobs) keep_valid(job, problem.start_time);
    return problem;
}

Problem awkward_problem(std::size_t jobs, Goal goal, Random& random) {
    Recipe recipe{jobs, goal};
    if (random.one_in(2)) recipe.family = all_families[random.below(all_families.size())];
    for (std::size_t left = random.below(5); left > 0; --left) {
        recipe.twists.push_back(static_cast<Twist>(random.below(twist_count)));
    }
    return make_problem(recipe, random);
}

Problem with_weights(Problem problem, Random& random) {
    problem.criterion = Criterion::weighted_completion;
    for (Job& job : problem.jobs) job.weight = random.whole(1, 10);
    return problem;
}

Problem with_awkward_weights(Problem problem, Random& random) {
    problem = with_weights(std::move(problem), random);
    const std::size_t way = random.below(6);
    const double span = random.pick({1.0, 6.0, 20.0});
    const double unit = random.pick({1.0, 0.1, random.magnitude(-30, 30)});
    const std::size_t zeros = random.pick({0, 0, 0, 0, 0, 1, 2, 3});
    for (Job& job : problem.jobs) {
        if (way == 0) job.weight = 1;
        if (way == 1) job.weight = random.whole(1, 2);
        if (way == 2 || way == 3) job.weight = random.magnitude(-span, span);
        job.weight *= random.below(4) < zeros ? 0 : unit;
    }
    return problem;
}

Problem problem_of(const std::vector<Row>& rows, Criterion criterion, double start_time) {
    Problem problem{{}, criterion, start_time};
    for (const auto& [base, rate, gain, limit] : rows) {
        std::string name = "J";
        name += std::to_string(problem.jobs.size() + 1);
        problem.jobs.push_back({name, base, rate, gain, limit});
    }
    return problem;
}

Problem in_units(Problem problem, double time_factor, double resource_factor) {
    problem.start_time *= time_factor;
    for (Job& job : problem.jobs) {
        job.base_time *= time_factor;
        job.compression *= time_factor / resource_factor;
        job.max_resource *= resource_factor;
        job.min_resource *= resource_factor;
        keep_valid(job, problem.start_time);
    }
    return problem;
}

std::string to_csv(const Problem& problem) {
    std::ostringstream out;
    out.precision(std::numeric_limits<double>::max_digits10);
    out << "\n--criterion " << names_of(problem.criterion).keyword << " --start-time "
        << problem.start_time << (problem.keep_order ? " --keep-order" : "")
        << "\njob,base_time,deterioration,compression,max_resource,min_resource,unit_cost,weight\n";
    for (const Job& job : problem.jobs) {
        out << job.name << ',' << job.base_time << ',' << job.deterioration << ','
            << job.compression << ',' << job.max_resource << ',' << job.min_resource << ','
            << job.unit_cost << ',' << job.weight << '\n';
    }
    return out.str();
}

}  // namespace ingot::test
