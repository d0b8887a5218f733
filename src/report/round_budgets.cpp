#include "report/round_budgets.hpp"

#include <cmath>

namespace ingot::report {
namespace {

/// A round step that cuts `range` into at most nine parts.
double round_step(double range) {
    const double least = range / 9;
    const double power = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0}) {
        if (factor * power >= least) return factor * power;
    }
    return 10 * power;
}

}  // namespace

std::vector<double> round_budgets(Range range) {
    constexpr int most_steps = 12;
    std::vector<double> budgets{range.low};
    if (range.high <= range.low) return budgets;
    const double step = round_step(range.high - range.low);
    for (int k = 1; k <= most_steps; ++k) {
        const double budget = (std::floor(range.low / step) + k) * step;
        if (budget > budgets.back() + step / 4 && budget < range.high - step / 4)
            budgets.push_back(budget);
    }
    budgets.push_back(range.high);
    return budgets;
}

}  // namespace ingot::report
