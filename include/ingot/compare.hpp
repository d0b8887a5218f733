#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ingot/front.hpp"
#include "ingot/options.hpp"
#include "ingot/report.hpp"

namespace ingot {

/// The same jobs on one number of machines.
struct Alternative {
    std::size_t machines = 1;
    /// Empty if no plan was found that keeps the deadlines.
    std::optional<Front> front = std::nullopt;
    /// Whether it is proved that there is none.
    bool impossible = false;
};

/// By rising number of machines. At least one has a front.
using Comparison = std::vector<Alternative>;

/// The problem's front for each of up to 8 numbers of machines. The searches share the time limit.
/// Throws as `front` does if no number has a plan.
Comparison compare_machines(const Problem& problem, std::span<const std::size_t> counts,
                            const Options& options = {});

// The rest is not in `ingot::core`.

/// The columns machines, resource and time.
std::string to_csv(const Comparison& comparison);
std::string to_json(const Comparison& comparison, const Labels& labels = {});
std::string to_xlsx(const Comparison& comparison, const Labels& labels = {});
std::string to_svg(const Comparison& comparison, const Labels& labels = {});
/// The picture and a table, and below them the page of each front.
std::string to_html(const Comparison& comparison, const Labels& labels = {});

}  // namespace ingot
