#include "model/precedence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "model/words.hpp"

namespace ingot {
namespace {

using Indices = std::unordered_map<std::string_view, std::uint32_t>;

/// Empty if no job has an `after`.
Indices indices_by_name(const Problem& problem) {
    Indices indices;
    if (std::ranges::all_of(problem.jobs, [](const Job& job) { return job.after.empty(); })) {
        return indices;
    }
    for (std::uint32_t j = 0; j < problem.jobs.size(); ++j)
        indices.emplace(problem.jobs[j].name, j);
    return indices;
}

std::string suggestion(const Problem& problem, const Job& asking, const std::string& name) {
    std::vector<std::string> others;
    for (const Job& job : problem.jobs) {
        if (job.name != asking.name) others.push_back(job.name);
    }
    const std::string* nearest = nearest_name(name, others);
    return nearest != nullptr ? fmt::format("; did you mean '{}'?", *nearest) : "";
}

/// Each job is after the next, and the last after the first. Empty if there is no cycle.
std::vector<std::uint32_t> find_cycle(const Precedence& precedence, std::size_t jobs) {
    enum class Mark { unseen, on_path, done };
    std::vector<Mark> marks(jobs);
    std::vector<std::size_t> next(jobs);
    std::vector<std::uint32_t> path;
    for (std::uint32_t root = 0; root < jobs; ++root) {
        if (marks[root] == Mark::unseen) path.push_back(root);
        while (!path.empty()) {
            const std::uint32_t job = path.back();
            marks[job] = Mark::on_path;
            const auto before = precedence.before(job);
            if (next[job] == before.size()) {
                marks[job] = Mark::done;
                path.pop_back();
                continue;
            }
            const std::uint32_t other = before[next[job]++];
            if (marks[other] == Mark::on_path) return {std::ranges::find(path, other), path.end()};
            if (marks[other] == Mark::unseen) path.push_back(other);
        }
    }
    return {};
}

}  // namespace

Precedence::Precedence(const Problem& problem) {
    const Indices indices = indices_by_name(problem);
    if (indices.empty()) return;
    for (const Job& job : problem.jobs) {
        auto& before = before_.emplace_back();
        for (const std::string& name : job.after) {
            if (const auto found = indices.find(name); found != indices.end()) {
                before.push_back(found->second);
            }
        }
        std::ranges::sort(before);
        before.erase(std::ranges::unique(before).begin(), before.end());
    }
}

void find_precedence_faults(const Problem& problem, std::size_t limit, std::vector<Fault>& faults) {
    const Indices indices = indices_by_name(problem);
    if (indices.empty()) return;
    const std::vector<Job>& jobs = problem.jobs;
    const std::size_t most = faults.size() + std::min(limit, jobs.size() + 10);
    for (std::size_t j = 0; j < jobs.size(); ++j) {
        if (jobs[j].after.size() > most_predecessors) {
            faults.push_back({j, "after",
                              fmt::format("names {} jobs, but may name at most {}",
                                          jobs[j].after.size(), most_predecessors)});
            return;
        }
        for (const std::string& name : jobs[j].after) {
            if (faults.size() >= most) return;
            const auto found = indices.find(name);
            if (found == indices.end()) {
                faults.push_back({j, "after",
                                  fmt::format("names '{}', but no job has that name{}", name,
                                              suggestion(problem, jobs[j], name))});
            } else if (problem.keep_order && found->second > indices.at(jobs[j].name)) {
                faults.push_back(
                    {j, "after",
                     fmt::format("names '{}', which comes later, but the order is to be kept",
                                 name)});
            }
        }
    }
    const std::vector<std::uint32_t> cycle = find_cycle(Precedence(problem), jobs.size());
    if (cycle.empty()) return;
    std::string cause = fmt::format("makes a cycle, so that no job in it can be first: '{}'",
                                    jobs[cycle.front()].name);
    for (std::size_t k = 1; k <= cycle.size(); ++k) {
        cause += fmt::format("{} after '{}'", k == 1 ? " is" : ", which is",
                             jobs[cycle[k % cycle.size()]].name);
    }
    faults.push_back({cycle.front(), "after", cause});
}

}  // namespace ingot
