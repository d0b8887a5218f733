// Times the vertices of a fixed order's front, by equations (7) and (11) of Iwanowski and Janiak as
// printed and by Ingot. Prints: criterion, jobs, both times in seconds, and the largest relative
// difference between the results.

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "ingot/generate.hpp"
#include "ingot/solve.hpp"

namespace {

using ingot::Criterion;

double growth(const std::vector<ingot::Job>& jobs, std::size_t first, std::size_t end) {
    double product = 1;
    for (std::size_t j = first; j < end; ++j) product *= 1 + jobs[j].deterioration;
    return product;
}

/// The time with the first k jobs at their limit, with every product worked out anew.
double printed_time(const ingot::Problem& problem, std::size_t k) {
    const auto& jobs = problem.jobs;
    const auto weight = [&](std::size_t i) {
        if (problem.criterion == Criterion::makespan) return growth(jobs, i + 1, jobs.size());
        double sum = 1;
        for (std::size_t j = i + 1; j < jobs.size(); ++j) sum += growth(jobs, i + 1, j + 1);
        return sum;
    };
    double time = 0;
    for (std::size_t i = 0; i < jobs.size(); ++i) time += jobs[i].base_time * weight(i);
    for (std::size_t i = 0; i < k; ++i) {
        time -= jobs[i].compression * jobs[i].max_resource * weight(i);
    }
    return time;
}

template <class Work>
double seconds_of(Work work) {
    const auto began = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

void compare(Criterion criterion, std::size_t count) {
    // The paper fills jobs from the first on, which is right when all share one compression.
    ingot::Problem problem = ingot::generate("uniform", count, 1);
    problem.criterion = criterion;
    problem.keep_order = true;
    std::vector<double> printed(count + 1);
    const double slow = seconds_of([&] {
        for (std::size_t k = 0; k <= count; ++k) printed[k] = printed_time(problem, k);
    });
    ingot::Front front = ingot::front(problem);
    const double fast = seconds_of([&] { front = ingot::front(problem); });
    double difference = 0;
    for (std::size_t k = 0; k <= count; ++k) {
        const double budget = static_cast<double>(k) * problem.jobs[0].max_resource;
        difference = std::max(difference, std::abs(front.time_at(budget) / printed[k] - 1));
    }
    fmt::print("{} {} {} {} {}\n",
               criterion == Criterion::makespan ? "makespan" : "total-completion", count, slow,
               fast, difference);
}

}  // namespace

int main() try {
    for (const std::size_t count : {100, 1000}) compare(Criterion::makespan, count);
    for (const std::size_t count : {100, 300}) compare(Criterion::total_completion, count);
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
