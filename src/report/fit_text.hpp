#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ingot/fit.hpp"

// A fit in words, for the terminal, the picture and the page. The user's text in it is fit for one
// line, and is not markup.

namespace ingot::report {

/// Such as "412 runs of 3 kinds; 398 fitted, 14 left out".
std::string log_text(const Fit& fit);

/// The `most` kinds with the most runs, in the log's order.
std::vector<const KindFit*> largest_kinds(const Fit& fit, std::size_t most);

struct TextColumn {
    std::string name;
    std::string unit;
    std::vector<std::string> cells;
};

/// Each begins with the kinds' names, and lacks the columns that would be empty. `sign` stands
/// between an estimate and its margin.
std::vector<TextColumn> estimate_columns(std::span<const KindFit* const> kinds,
                                         const Labels& labels, std::string_view sign = "±");
std::vector<TextColumn> evidence_columns(std::span<const KindFit* const> kinds,
                                         const Labels& labels);

/// For each reason, how many runs it leaves out. The incomplete and the impossible have their first
/// rows.
std::vector<std::string> left_out_counts(const Fit& fit);

/// Such as "line 57 (slab): duration 612 may be 61.2", for the first `most` slips and then
/// outliers. A last entry counts the rest.
std::vector<std::string> doubted_runs(const Fit& fit, std::size_t most);

/// Such as "flange", or "flange on F2" in a fit by machine.
inline std::string name_of(const KindFit& kind) {
    return kind.machine.empty() ? kind.kind : kind.kind + " on " + kind.machine;
}

}  // namespace ingot::report
