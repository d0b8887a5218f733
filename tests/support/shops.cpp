#include "support/shops.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ingot/plan.hpp"

namespace ingot::test {
namespace {

/// The problem's order, with each job at one of its bounds.
std::vector<Assignment> any_amounts(const Problem& problem, Random& random) {
    std::vector<Assignment> plan;
    plan.reserve(problem.jobs.size());
    for (const Job& job : problem.jobs)
        plan.push_back({plan.size(), random.pick({job.min_resource, job.max_resource}),
                        plan.size() % problem.machines});
    return plan;
}

class ShopMaker {
public:
    ShopMaker(const ShopShape& shape, Random& random) : shape_(shape), random_(random) {}

    Problem make() {
        problem_.machines = shape_.machines;
        if (shape_.extras && random_.one_in(2))
            problem_.start_time = random_.pick({3.0, 12.0, 1024.0});
        const std::size_t kinds = random_.one_in(4) ? 12 : 1 + random_.below(3);
        if (shape_.changeovers) add_changeovers(kinds);
        for (std::size_t j = 0; j < shape_.jobs; ++j) {
            Job job = shape_.twins && j > 0 && !random_.one_in(3) ? problem_.jobs[random_.below(j)]
                                                                  : make_job(kinds);
            job.name = fmt::format("J{}", j + 1);
            problem_.jobs.push_back(std::move(job));
        }
        if (shape_.deadlines) add_deadlines();
        // Any changeover keeps the problem from the paper's methods.
        problem_.changeovers.push_back({"other", "other", 1});
        return std::move(problem_);
    }

private:
    double draw(double low, double high) {
        return shape_.numbers == Numbers::whole ? random_.whole(low, high)
                                                : random_.uniform(low, high);
    }

    void add_changeovers(std::size_t kinds) {
        const double least = random_.pick({0.0, 3.0});
        for (std::size_t from = 0; from <= kinds; ++from) {
            for (std::size_t to = 0; to < kinds; ++to) {
                if (from == to && !random_.one_in(4)) continue;
                problem_.changeovers.push_back(
                    {from == kinds ? start_kind : fmt::format("k{}", from), fmt::format("k{}", to),
                     draw(least, 6)});
            }
        }
    }

    Job make_job(std::size_t kinds) {
        const double jobs = static_cast<double>(shape_.jobs);
        Job job{.base_time = draw(0, 12)};
        switch (shape_.numbers) {
            case Numbers::whole:
                job.deterioration = random_.pick({0.0, 0.0, 0.25, 0.5, jobs < 8 ? 1.0 : 0.125});
                job.compression = random_.pick({0.0, 0.5, 1.0, 2.0});
                job.max_resource =
                    random_.whole(0, job.base_time / std::max(1.0, job.compression) - 0.999);
                break;
            case Numbers::real:
                job.deterioration = random_.uniform(0, 3 / jobs);
                job.compression = random_.magnitude(-1, 1);
                job.max_resource = random_.uniform(0, 0.9) * job.base_time / job.compression;
                break;
            case Numbers::mixed:
                job.base_time *= random_.one_in(3) ? random_.magnitude(-3, 2) : 1;
                job.deterioration = random_.one_in(3) ? random_.magnitude(-12, 0) : 0.1;
                job.compression = random_.one_in(2) ? random_.magnitude(-16, 3) : 1;
                job.max_resource =
                    std::min(random_.magnitude(-1, 2),
                             random_.uniform(0, 0.9) * job.base_time / job.compression);
                break;
            case Numbers::steep:
                job.deterioration = random_.magnitude(-1, 2);
                job.compression = std::ldexp(1, static_cast<int>(random_.whole(-6, 6)));
                job.max_resource = job.base_time / job.compression;
                break;
        }
        job.max_resource = std::max(0.0, job.max_resource);
        if (shape_.extras) {
            job.unit_cost = random_.pick({0.5, 1.0, 3.0});
            job.min_resource = job.max_resource * random_.pick({0.0, 0.0, 0.5, 1.0});
        }
        if (shape_.releases && !random_.one_in(5))
            job.release =
                problem_.start_time + draw(-3, 7 * jobs / static_cast<double>(shape_.machines));
        if (shape_.caps && !random_.one_in(3)) job.deterioration_cap = draw(0, 10);
        if (shape_.changeovers && !random_.one_in(12))
            job.kind = fmt::format("k{}", random_.below(kinds));
        for (const Job& earlier : problem_.jobs) {
            if (shape_.precedence && random_.one_in(shape_.jobs)) job.after.push_back(earlier.name);
        }
        return job;
    }

    void add_deadlines() {
        std::vector<Assignment> hidden = any_amounts(problem_, random_);
        if (!shape_.precedence && !random_.one_in(4)) random_.shuffle(hidden);
        for (const PlannedJob& planned : run_plan(problem_, hidden).jobs) {
            if (random_.one_in(3)) continue;
            Job& job = problem_.jobs[planned.index];
            const double spare =
                draw(-2, 6) * (shape_.numbers == Numbers::whole ? 1 : 1 + planned.end / 50);
            job.deadline =
                std::max(planned.end + spare,
                         job.release.value_or(-100) + (shape_.numbers == Numbers::whole ? 0 : 0.1));
        }
    }

    const ShopShape& shape_;
    Random& random_;
    Problem problem_;
};

}  // namespace

Problem with_fixed_durations(Problem problem, bool is_whole) {
    const auto round = [&](double& number) { number = is_whole ? std::ceil(number) : number; };
    for (Job& job : problem.jobs) {
        job.deterioration = job.compression = job.min_resource = job.max_resource = 0;
        job.deterioration_cap.reset();
        round(job.base_time);
        round(job.weight);
        for (std::optional<double>* time : {&job.release, &job.due, &job.deadline}) {
            if (*time) round(**time);
        }
    }
    for (Changeover& changeover : problem.changeovers) round(changeover.time);
    for (Machine& machine : problem.machine_table) {
        if (is_whole) machine.speed = 1;
    }
    return problem;
}

ShopShape any_shape(std::size_t jobs, Random& random) {
    const auto toss = [&] { return random.one_in(2); };
    return {jobs,
            random.pick({Numbers::whole, Numbers::whole, Numbers::real, Numbers::real,
                         jobs <= 5 ? Numbers::steep : Numbers::real}),
            toss(),
            toss(),
            toss(),
            toss(),
            toss(),
            random.one_in(6),
            toss()};
}

Problem make_shop(const ShopShape& shape, Random& random) {
    return ShopMaker(shape, random).make();
}

Problem with_sum(Problem problem, Criterion criterion, Random& random) {
    const bool whole = std::ranges::all_of(
        problem.jobs, [](const Job& job) { return job.base_time == std::floor(job.base_time); });
    const auto draw = [&](double low, double high) {
        return whole ? random.whole(low, high) : random.uniform(low, high);
    };
    std::vector<Assignment> hidden = any_amounts(problem, random);
    random.shuffle(hidden);
    const double unit = random.pick({1.0, 1.0, 1.0, 0.1, 1e-9, 1e12});
    const double tightness = random.pick({0.0, 2.0, 12.0});
    for (const PlannedJob& planned : run_plan(problem, hidden).jobs) {
        Job& job = problem.jobs[planned.index];
        job.weight = random.one_in(8) ? 0 : unit * draw(1, 6);
        if (planned.index == 0 || !random.one_in(6)) job.due = planned.end + draw(-tightness, 3);
    }
    // Twins stay twins.
    for (std::size_t j = 1; j < problem.jobs.size(); ++j) {
        Job& job = problem.jobs[j];
        const auto twin = std::ranges::find_if(problem.jobs, [&](const Job& other) {
            return other.base_time == job.base_time && other.deterioration == job.deterioration &&
                   other.max_resource == job.max_resource;
        });
        if (!random.one_in(4)) std::tie(job.weight, job.due) = std::tuple(twin->weight, twin->due);
    }
    problem.criterion = criterion;
    return problem;
}

std::string describe_shop(const Problem& problem) {
    if (!uses_shop(problem)) return "";
    const auto cell = [](std::optional<double> limit) {
        return limit ? fmt::format("{}", *limit) : "";
    };
    std::string text =
        "release,deadline,deterioration_cap,after,kind,weight,due,machines,mode,base_resource,"
        "pin\n";
    for (const Job& job : problem.jobs) {
        text += fmt::format("{},{},{},{},{},{},{},{},{},{},{}\n", cell(job.release),
                            cell(job.deadline), cell(job.deterioration_cap),
                            fmt::join(job.after, ";"), job.kind, job.weight, cell(job.due),
                            fmt::join(job.machines, ";"), job.mode, job.base_resource, job.pin);
    }
    for (const Changeover& each : problem.changeovers) {
        text += fmt::format("{},{},{},{},{} ", each.from, each.to, each.time, each.resource,
                            fmt::join(each.machines, ";"));
    }
    for (const auto& [name, speed, free, kind] : problem.machine_table)
        text += fmt::format("\nmachine {},{},{},{}", name, speed, cell(free), kind);
    for (const auto& [from, to, machines, every] : problem.downtime)
        text += fmt::format("\ndown {},{},{},{}", from, to, fmt::join(machines, ";"), cell(every));
    if (problem.now) text += fmt::format("\nnow {}", *problem.now);
    for (const PastJob& job : problem.past) {
        text +=
            fmt::format("\npast {},{},{},{},{},{}", job.machine, job.start, job.end,
                        job.unit_cost * job.resource + job.base_resource + job.changeover_resource,
                        job.weight, cell(job.due));
    }
    return problem.machines > 1 ? fmt::format("{}\n--machines {}", text, problem.machines) : text;
}

}  // namespace ingot::test
