#pragma once

#include "ingot/report.hpp"
#include "ingot/simulate.hpp"
#include "model/valid.hpp"

namespace ingot {

std::string to_html(Valid<Front> front, const Labels& labels, std::optional<double> budget,
                    const Simulation* simulation = nullptr);

}  // namespace ingot
