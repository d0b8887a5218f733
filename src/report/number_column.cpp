#include "report/number_column.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace ingot::report {

std::vector<std::string> number_column(std::span<const double> values, int digits) {
    double largest = 0;
    for (const double value : values) largest = std::max(largest, std::abs(value));

    std::vector<std::string> cells;
    const bool ordinary = largest >= 1e-3 && largest < 1e15;
    int decimals =
        ordinary ? std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(largest)))) : 0;
    const double last_digit = std::pow(10, -decimals);
    const auto is_hidden = [&](double value) {
        return value != 0 && std::abs(value) < last_digit / 2;
    };
    if (!ordinary || std::ranges::any_of(values, is_hidden)) {
        for (const double value : values)
            cells.push_back(fmt::format("{:.{}g}", value + 0.0, digits));
        return cells;
    }
    for (;; --decimals) {
        cells.clear();
        for (const double value : values)
            cells.push_back(fmt::format("{:.{}f}", value + 0.0, decimals));
        const auto ends_in_zero = [](const std::string& cell) { return cell.ends_with('0'); };
        if (decimals == 0 || !std::ranges::all_of(cells, ends_in_zero)) return cells;
    }
}

}  // namespace ingot::report
