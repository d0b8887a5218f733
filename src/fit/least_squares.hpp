#pragma once

#include <bitset>
#include <optional>

#include "fit/line.hpp"

// The only user of Eigen.

namespace ingot::fitting {

using Terms = std::bitset<terms>;

/// The sums of a weighted regression on up to four columns.
struct NormalEquations {
    Matrix gram = {};
    Vector moments = {};

    void add(const Vector& columns, double value, double weight) {
        for (std::size_t i = 0; i < terms; ++i) {
            const double weighted = weight * columns[i];
            moments[i] += weighted * value;
            for (std::size_t j = 0; j < terms; ++j) gram[i][j] += weighted * columns[j];
        }
    }

    /// On the columns that are `used`, with 0 for the others. Empty if they depend on each other.
    [[nodiscard]] std::optional<Matrix> inverse(Terms used) const;
    [[nodiscard]] std::optional<Vector> solve(Terms used) const;
    /// The best coefficients of which none is negative.
    [[nodiscard]] Vector solve_not_negative(Terms used) const;
    /// The same, as a line with no cap.
    [[nodiscard]] Line straight_line(Terms used) const {
        Line line{solve_not_negative(used)};
        line.numbers[cap] = HUGE_VAL;
        return line;
    }
};

/// R with R R' = `correlations`, after any negative pivot is raised to 0.
Matrix root_of(const Matrix& correlations);

}  // namespace ingot::fitting
