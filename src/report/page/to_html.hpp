#pragma once

#include "ingot/report.hpp"
#include "ingot/simulate.hpp"
#include "model/valid.hpp"

namespace ingot {

/// With an `opening` plan, the page opens at that plan, which need not be one of the front's.
std::string to_html(Valid<Front> front, const Labels& labels, std::optional<double> budget,
                    const Simulation* simulation = nullptr, const Plan* opening = nullptr);

}  // namespace ingot
