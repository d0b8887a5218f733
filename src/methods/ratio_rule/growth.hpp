#pragma once

#include <span>

namespace ingot::ratio_rule {

/// How the integrand F grows with mass. For both criteria F'' = F''(0) * e^(beta * m), and so
///
///     F(m0 + m) = F(m0) + F'(m0) * m + F''(m0) * bend(m)
///     rise(m) = (e^(beta * m) - 1) / beta        bend(m) = (rise(m) - m) / beta
///
/// Both are computed without cancellation, for beta = 0 too.
struct Growth {
    double beta = 1;

    [[nodiscard]] double rise(double mass) const;
    [[nodiscard]] double bend(double mass) const;

    /// The mass with this rise; minus infinity if there is none.
    [[nodiscard]] double mass_of(double rise) const;

    /// The rise of a sum of masses, from the rises of its parts.
    [[nodiscard]] double joined(double a, double b) const { return a + b * (1 + beta * a); }

    /// Replaces masses, of which `largest` is the largest, by their rises, and writes their bends.
    /// Negative masses count as 0.
    void apply(std::span<double> masses, double largest, std::span<double> bends) const;
};

}  // namespace ingot::ratio_rule
