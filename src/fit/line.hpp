#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "ingot/fit.hpp"

namespace ingot::fitting {

/// The numbers that are fitted, as indices, in the order of `KindFit::correlations`.
enum Term : unsigned char { base, rate, cap, compression };
inline constexpr std::size_t terms = 4;

using Vector = std::array<double, terms>;
using Matrix = std::array<Vector, terms>;

/// A kind's mean duration, against the wait and the resource.
struct Line {
    Vector numbers = {0, 0, HUGE_VAL, 0};

    [[nodiscard]] bool is_cold(double wait) const { return numbers[rate] * wait > numbers[cap]; }
    [[nodiscard]] double at(double wait, double resource) const {
        return numbers[base] + std::min(numbers[rate] * wait, numbers[cap]) -
               numbers[compression] * resource;
    }
    /// How that changes with each number.
    [[nodiscard]] Vector gradient(double wait, double resource) const {
        return is_cold(wait) ? Vector{1, 0, 1, -resource} : Vector{1, wait, 0, -resource};
    }
};

/// The value of a lognormal duration that lies `score` deviations above its median. Its standard
/// deviation is `share` of its mean.
inline double scattered(double mean, double share, double score) {
    const double variance = std::log1p(std::min(share * share, 1e200));
    return mean * std::exp(std::sqrt(variance) * score - variance / 2);
}

/// v' M v, and never below 0.
inline double quadratic_form(const Matrix& matrix, const Vector& vector) {
    double sum = 0;
    for (std::size_t i = 0; i < terms; ++i) {
        for (std::size_t j = 0; j < terms; ++j) sum += vector[i] * matrix[i][j] * vector[j];
    }
    return std::max(sum, 0.0);
}

/// By `Term`.
inline constexpr std::array estimates{&KindFit::base_time, &KindFit::deterioration,
                                      &KindFit::deterioration_cap, &KindFit::compression};

inline Line line_of(const KindFit& kind) {
    Line line;
    for (std::size_t k = 0; k < terms; ++k) {
        if (const auto& estimate = kind.*estimates[k]) line.numbers[k] = estimate->value;
    }
    return line;
}

/// Half the width of the 95% interval of the mean duration.
inline double margin_at(const KindFit& kind, double wait, double resource) {
    Vector parts = line_of(kind).gradient(wait, resource);
    for (std::size_t k = 0; k < terms; ++k) {
        const auto& estimate = kind.*estimates[k];
        parts[k] *= estimate ? estimate->high - estimate->value : 0;
    }
    return std::sqrt(quadratic_form(kind.correlations, parts));
}

}  // namespace ingot::fitting
