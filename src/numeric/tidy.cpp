#include "numeric/tidy.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace ingot {

double tidied(double value, double share) {
    const std::string text = fmt::format("{:.10g}", value);
    double rounded = value;
    std::from_chars(text.data(), text.data() + text.size(), rounded);
    return std::abs(rounded - value) <= share * std::abs(value) ? rounded : value;
}

}  // namespace ingot
