#pragma once

#include <cstdint>
#include <random>

// The only user of Boost.

namespace ingot::fitting {

/// The value whose size Student's t exceeds with that chance.
double two_sided_t(double chance, double freedom);
double two_sided_normal(double chance);
/// The value that Fisher's F exceeds with that chance.
double upper_f(double chance, double extra_freedom, double freedom);

/// Seeded draws that do not depend on the standard library's distributions.
class Draws {
public:
    explicit Draws(std::uint64_t seed) : engine_(seed) {}

    double normal();
    double chi_squared(double freedom);

private:
    std::mt19937_64 engine_;
};

}  // namespace ingot::fitting
