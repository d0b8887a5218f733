#include "model/changeovers.hpp"

#include <fmt/format.h>

#include <map>
#include <unordered_map>
#include <unordered_set>

#include "model/column.hpp"
#include "model/words.hpp"

namespace ingot {
namespace {

std::unordered_set<std::string> mentioned_kinds(const Problem& problem) {
    std::unordered_set<std::string> kinds;
    for (const Changeover& changeover : problem.changeovers) {
        kinds.insert(caseless(changeover.from));
        kinds.insert(caseless(changeover.to));
    }
    kinds.erase(start_kind);
    return kinds;
}

}  // namespace

Changeovers::Changeovers(const Problem& problem) {
    std::unordered_map<std::string, Kind> numbers;
    if (!problem.changeovers.empty()) {
        const auto mentioned = mentioned_kinds(problem);
        for (const Job& job : problem.jobs) {
            const std::string kind = caseless(job.kind);
            if (mentioned.contains(kind) && numbers.try_emplace(kind, kinds_).second) ++kinds_;
            of_job_.push_back(mentioned.contains(kind) ? numbers[kind] : 0);
        }
    }
    numbers[start_kind] = start();
    times_.resize((std::size_t{kinds_} + 1) * kinds_);
    for (const Changeover& changeover : problem.changeovers) {
        const auto from = numbers.find(caseless(changeover.from));
        const auto to = numbers.find(caseless(changeover.to));
        if (from == numbers.end() || to == numbers.end() || to->second == start()) continue;
        times_[std::size_t{from->second} * kinds_ + to->second] = changeover.time;
    }
}

void find_changeover_faults(const Problem& problem, std::vector<Fault>& faults) {
    if (const std::size_t kinds = mentioned_kinds(problem).size(); kinds > most_kinds) {
        faults.push_back(
            {std::nullopt, "changeovers",
             fmt::format("have {} kinds, but may have at most {}", kinds, most_kinds)});
        return;
    }
    std::map<std::pair<std::string, std::string>, double> seen;
    for (const Changeover& changeover : problem.changeovers) {
        const auto add = [&](const std::string& cause) {
            faults.push_back(
                {std::nullopt, "changeovers",
                 fmt::format("from '{}' to '{}' {}", changeover.from, changeover.to, cause)});
        };
        const double time = changeover.time;
        const auto [earlier, is_new] =
            seen.try_emplace({caseless(changeover.from), caseless(changeover.to)}, time);
        if (const std::string_view wanted = unmet(Domain::not_negative, time); !wanted.empty()) {
            add(fmt::format("takes {}, but must be {}", time, wanted));
        } else if (changeover.from.empty() || changeover.to.empty()) {
            add("lacks a kind");
        } else if (earlier->first.second == start_kind && time > 0) {
            add(fmt::format("takes {}, but nothing changes over to {}", time, start_kind));
        } else if (!is_new && earlier->second != time) {
            add(fmt::format("is given twice, as {} and as {}", earlier->second, time));
        }
    }
}

std::vector<std::string> unmentioned_kinds(const Problem& problem) {
    auto known = mentioned_kinds(problem);
    std::vector<std::string> kinds;
    for (const Job& job : problem.jobs) {
        if (!job.kind.empty() && known.insert(caseless(job.kind)).second) kinds.push_back(job.kind);
    }
    return kinds;
}

}  // namespace ingot
