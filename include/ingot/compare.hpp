#pragma once

#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "ingot/front.hpp"
#include "ingot/options.hpp"
#include "ingot/report.hpp"

namespace ingot {

/// One of the things compared: a scenario, or the same jobs on one number of machines.
struct Alternative {
    std::size_t machines = 1;
    /// Empty if no plan was found that keeps the deadlines.
    std::optional<Front> front = std::nullopt;
    /// Whether it is proved that there is none.
    bool impossible = false;
    /// Empty if only the numbers of machines differ.
    std::string name = {};  // NOLINT(readability-redundant-member-init)
};

template <>
struct Unpacking<Alternative> {
    static constexpr std::tuple members{&Alternative::machines, &Alternative::front,
                                        &Alternative::impossible};
};

/// By rising number of machines, or in the order of the scenarios. At least one has a front.
using Comparison = std::vector<Alternative>;

/// The problem's front for each of up to 8 numbers of machines. The searches share the time limit.
/// Throws as `front` does if no number has a plan.
Comparison compare_machines(const Problem& problem, std::span<const std::size_t> counts,
                            const Options& options = {});

/// A problem, or a front that has already been found.
struct Scenario {
    std::string name;
    std::variant<Problem, Front> content;
};

/// The same for up to 8 scenarios, of which the first is the one that the others are set against.
/// Throws InputError unless they have one criterion, and distinct names.
Comparison compare(std::vector<Scenario> scenarios, const Options& options = {});

// The rest is not in `ingot::core`.

/// The columns machines, resource and time, after one for the scenarios if they have names.
std::string to_csv(const Comparison& comparison);
std::string to_json(const Comparison& comparison, const Labels& labels = {});
std::string to_xlsx(const Comparison& comparison, const Labels& labels = {});
std::string to_svg(const Comparison& comparison, const Labels& labels = {});
/// The picture and a table, and below them the page of each front.
std::string to_html(const Comparison& comparison, const Labels& labels = {});

}  // namespace ingot
