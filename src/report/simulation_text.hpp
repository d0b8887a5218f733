#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ingot/simulate.hpp"

namespace ingot::report {

struct Finding {
    std::string_view label;
    std::string text;
};

/// A simulation in words, for the terminal and the page. The first says that it is no proof.
std::vector<Finding> simulation_findings(const Simulation& simulation, Criterion criterion,
                                         const Labels& labels,
                                         std::string_view subject = "this plan");

}  // namespace ingot::report
