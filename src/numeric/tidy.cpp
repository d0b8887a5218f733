#include "numeric/tidy.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace ingot {

double tidied(double value, double share) {
    constexpr int digits = 10;
    std::array<char, 32> text{};
    const char* const end = std::to_chars(text.data(), text.data() + text.size(), value,
                                          std::chars_format::scientific, digits - 1)
                                .ptr;
    double rounded = value;
    std::from_chars(text.data(), end, rounded);
    return std::abs(rounded - value) <= share * std::abs(value) ? rounded : value;
}

}  // namespace ingot
