#pragma once

#include <array>
#include <charconv>

// Python's ways to round.

namespace ingot {

/// Goes through text, because scaling by a power of ten would round twice.
inline double rounded(double value, std::chars_format format, int precision) {
    std::array<char, 32> text{};
    const auto end =
        std::to_chars(text.data(), text.data() + text.size(), value, format, precision);
    std::from_chars(text.data(), end.ptr, value);
    return value;
}

inline double to_places(double value, int places) {
    return rounded(value, std::chars_format::fixed, places);
}

inline double to_digits(double value, int digits) {
    return rounded(value, std::chars_format::scientific, digits - 1);
}

}  // namespace ingot
