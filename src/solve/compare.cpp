#include "ingot/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <set>

#include "ingot/error.hpp"
#include "model/criteria.hpp"
#include "search/limits.hpp"
#include "solve/answers.hpp"

namespace ingot {
namespace {

// A picture has no more lines that can be told apart.
constexpr std::size_t most_alternatives = 8;

const Problem& problem_of(const Scenario& scenario) {
    const Front* front = std::get_if<Front>(&scenario.content);
    return front != nullptr ? front->problem : std::get<Problem>(scenario.content);
}

Comparison fronts_of(std::vector<Scenario> scenarios, Options options) {
    const auto is_searched = [](const Scenario& each) { return each.content.index() == 0; };
    // Before any search, so that a fault is not found late.
    for (const Scenario& scenario : scenarios) validate(problem_of(scenario));
    options = with_share_of_time(options, 1);
    auto left = static_cast<double>(std::ranges::count_if(scenarios, is_searched));
    Comparison comparison;
    std::exception_ptr failure;
    for (Scenario& scenario : scenarios) {
        Alternative& alternative = comparison.emplace_back(
            Alternative{.machines = problem_of(scenario).machines, .name = scenario.name});
        try {
            alternative.front =
                is_searched(scenario)
                    ? front(problem_of(scenario), with_share_of_time(options, 1 / left--))
                    : Answers(checked(std::get<Front>(scenario.content))).front();
        } catch (const NoPlanError&) {
            alternative.impossible = true;
            failure = std::current_exception();
        } catch (const UndecidedError&) {
            failure = std::current_exception();
        }
    }
    if (std::ranges::none_of(comparison,
                             [](const Alternative& each) { return each.front.has_value(); }))
        std::rethrow_exception(failure);
    return comparison;
}

void check_count(std::size_t count, std::string_view what) {
    if (count == 0 || count > most_alternatives)
        throw InputError(fmt::format("a comparison takes from 1 to {} {}, not {}",
                                     most_alternatives, what, count));
}

}  // namespace

Comparison compare_machines(const Problem& problem, std::span<const std::size_t> counts,
                            const Options& options) {
    const std::set<std::size_t> distinct(counts.begin(), counts.end());
    check_count(distinct.size(), "numbers of machines");
    std::vector<Scenario> scenarios;
    for (const std::size_t machines : distinct)
        std::get<Problem>(scenarios.emplace_back(Scenario{{}, problem}).content).machines =
            machines;
    return fronts_of(std::move(scenarios), options);
}

Comparison compare(std::vector<Scenario> scenarios, const Options& options) {
    check_count(scenarios.size(), "scenarios");
    const Scenario& first = scenarios.front();
    for (const Scenario& scenario : scenarios) {
        if (scenario.name.empty() ||
            std::ranges::count(scenarios, scenario.name, &Scenario::name) > 1)
            throw InputError("each scenario needs a name of its own");
        if (problem_of(scenario).criterion == problem_of(first).criterion) continue;
        throw InputError(fmt::format("'{}' is for {} and '{}' for {}, so they cannot be compared",
                                     first.name, names_of(problem_of(first).criterion).keyword,
                                     scenario.name,
                                     names_of(problem_of(scenario).criterion).keyword));
    }
    return fronts_of(std::move(scenarios), options);
}

}  // namespace ingot
