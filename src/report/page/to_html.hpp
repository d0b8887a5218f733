#pragma once

#include "ingot/report.hpp"
#include "ingot/simulate.hpp"
#include "model/valid.hpp"

namespace ingot {

/// With an `opening` plan, the page opens at that plan, which need not be one of the front's.
std::string to_html(Valid<Front> front, const Labels& labels, std::optional<double> budget,
                    const Simulation* simulation = nullptr, const Plan* opening = nullptr);

/// What the page's script reads: the JSON that web/page/data.js describes.
std::string to_page_data(Valid<Front> front, const Labels& labels, double budget);

}  // namespace ingot
