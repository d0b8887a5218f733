#include "fit/least_squares.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>

namespace ingot::fitting {
namespace {

/// With a unit diagonal, a pivot is the share of a column that the others do not explain.
constexpr double least_pivot = 1e-12;

Eigen::Index at(std::size_t index) { return static_cast<Eigen::Index>(index); }

Matrix from_eigen(const Eigen::Matrix4d& given) {
    Matrix matrix;
    for (std::size_t i = 0; i < terms; ++i) {
        for (std::size_t j = 0; j < terms; ++j) matrix[i][j] = given(at(i), at(j));
    }
    return matrix;
}

}  // namespace

std::optional<Matrix> NormalEquations::inverse(Terms used) const {
    Eigen::Vector4d scales = Eigen::Vector4d::Zero();
    Eigen::Matrix4d scaled = Eigen::Matrix4d::Identity();
    for (std::size_t i = 0; i < terms; ++i) {
        if (!used[i]) continue;
        if (!std::isnormal(gram[i][i])) return std::nullopt;
        scales(at(i)) = 1 / std::sqrt(gram[i][i]);
        for (std::size_t j = 0; j < i; ++j)
            scaled(at(i), at(j)) = gram[i][j] * scales(at(i)) * scales(at(j));
    }
    const Eigen::LDLT<Eigen::Matrix4d> factors(scaled);
    if (!(factors.vectorD().minCoeff() > least_pivot)) return std::nullopt;
    const Eigen::Matrix4d inverted = factors.solve(Eigen::Matrix4d::Identity());
    return from_eigen(scales.asDiagonal() * inverted * scales.asDiagonal());
}

std::optional<Vector> NormalEquations::solve(Terms used) const {
    const auto inverted = inverse(used);
    if (!inverted) return std::nullopt;
    Vector solution = {};
    for (std::size_t i = 0; i < terms; ++i) {
        for (std::size_t j = 0; j < terms; ++j) solution[i] += (*inverted)[i][j] * moments[j];
    }
    return solution;
}

// The optimum solves the equations of the columns that it uses, so it is the best such solution.
Vector NormalEquations::solve_not_negative(Terms used) const {
    Vector best = {};
    double most_explained = 0;
    const unsigned long all = used.to_ulong();
    for (unsigned long subset = all; subset != 0; subset = (subset - 1) & all) {
        const auto solution = solve(subset);
        if (!solution || std::ranges::min(*solution) < 0) continue;
        if (subset == all) return *solution;
        const double explained = quadratic_form(gram, *solution);
        if (explained <= most_explained) continue;
        most_explained = explained;
        best = *solution;
    }
    return best;
}

Matrix root_of(const Matrix& correlations) {
    Eigen::Matrix4d given;
    for (std::size_t i = 0; i < terms; ++i) {
        for (std::size_t j = 0; j < terms; ++j) given(at(i), at(j)) = correlations[i][j];
    }
    const Eigen::LDLT<Eigen::Matrix4d> factors(given);
    const Eigen::Matrix4d lower = factors.matrixL();
    const Eigen::Matrix4d root = lower * factors.vectorD().cwiseMax(0).cwiseSqrt().asDiagonal();
    return from_eigen(factors.transpositionsP().transpose() * root);
}

}  // namespace ingot::fitting
