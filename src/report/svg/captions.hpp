#pragma once

#include <span>
#include <string>
#include <string_view>

#include "ingot/report.hpp"
#include "report/svg/drawing.hpp"

// The words around both charts.

namespace ingot::svg {

/// What the chart shows, after the user's title if there is one.
std::string title_text(const Labels& labels, std::string_view subject);

/// The size of the problem, and the `claim_text` of its front or plan.
std::string proof_sentence(const Problem& problem, const Proof& proof, std::string_view claim);

/// With its first letter in upper case.
std::string capitalised(std::string_view text);

struct LegendEntry {
    enum class Mark { area, line, dot, symbol };

    Mark mark = Mark::area;
    std::string_view style;
    std::string text;
};

/// Draws the entries from left to right below `top`. Returns the y at which they end.
double draw_legend(Drawing& drawing, double top, std::span<const LegendEntry> entries);

}  // namespace ingot::svg
