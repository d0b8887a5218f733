#include "methods/ratio_rule/growth.hpp"

#include <cmath>
#include <limits>

#include "numeric/tolerances.hpp"
#include "numeric/vectorised.hpp"

namespace ingot::ratio_rule {
namespace {

constexpr double series_range = 0.25;

/// (e^t - 1 - t) / t^2, to the last bit for |t| <= series_range.
inline double series(double t) {
    const double t2 = t * t;
    const double t4 = t2 * t2;
    const double low = (1.0 / 2 + t * (1.0 / 6)) + t2 * (1.0 / 24 + t * (1.0 / 120));
    const double middle = (1.0 / 720 + t * (1.0 / 5040)) + t2 * (1.0 / 40320 + t * (1.0 / 362880));
    const double high = (1.0 / 3628800 + t * (1.0 / 39916800)) + t2 * (1.0 / 479001600);
    return low + t4 * (middle + t4 * high);
}

INGOT_VECTORISED void rises_and_bends(double* __restrict masses, double* __restrict bends,
                                      std::size_t count, double beta, double scale, int doublings) {
    for (std::size_t k = 0; k < count; ++k) {
        const double mass = 0.5 * scale * (masses[k] + std::abs(masses[k]));
        bends[k] = mass * mass * series(beta * mass);
        masses[k] = mass + beta * bends[k];
    }
    for (int round = 0; round < doublings; ++round) {
        for (std::size_t k = 0; k < count; ++k) {
            const double rise = masses[k];
            bends[k] = 2 * bends[k] + rise * rise;
            masses[k] = rise * (2 + beta * rise);
        }
    }
}

}  // namespace

double Growth::rise(double mass) const {
    const double t = beta * mass;
    return std::abs(t) <= series_range ? mass + t * mass * series(t) : std::expm1(t) / beta;
}

double Growth::bend(double mass) const {
    const double t = beta * mass;
    return std::abs(t) <= series_range ? mass * mass * series(t)
                                       : (std::expm1(t) - t) / (beta * beta);
}

double Growth::mass_of(double rise) const {
    const double t = beta * rise;
    if (t <= -1) return -std::numeric_limits<double>::infinity();
    return std::abs(t) < tol::linear_logarithm ? rise : std::log1p(t) / beta;
}

void Growth::apply(std::span<double> masses, double largest, std::span<double> bends) const {
    double scale = 1;
    int doublings = 0;
    for (; beta * largest * scale > series_range; ++doublings) scale /= 2;
    rises_and_bends(masses.data(), bends.data(), masses.size(), beta, scale, doublings);
}

}  // namespace ingot::ratio_rule
