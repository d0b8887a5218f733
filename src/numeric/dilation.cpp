#include "numeric/dilation.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace ingot {
namespace {

// Steps across a ridge become this many times as short.
constexpr double dilation = 3;
// The steps grow along a line that goes on rising.
constexpr int steps_per_growth = 3;
constexpr double growth = 1.2;

double dot(std::span<const double> a, std::span<const double> b) {
    return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

Dilation::Dilation(std::vector<double> point, std::vector<double> metric, double first_gain)
    : point_(std::move(point)), metric_(std::move(metric)), first_gain_(first_gain) {}

std::vector<double> Dilation::times_metric(std::span<const double> vector) const {
    std::vector<double> product(vector.size());
    for (std::size_t k = 0; k < vector.size(); ++k)
        product[k] = dot(std::span(metric_).subspan(k * vector.size(), vector.size()), vector);
    return product;
}

void Dilation::dilate(std::span<const double> gradient) {
    std::vector<double> change(gradient.begin(), gradient.end());
    for (std::size_t k = 0; k < change.size(); ++k) change[k] -= first_gradient_[k];
    const std::vector<double> across = times_metric(change);
    const double size = dot(change, across);
    if (!std::isnormal(size)) return;
    const double factor = (1 - 1 / (dilation * dilation)) / size;
    for (std::size_t row = 0; row < across.size(); ++row) {
        for (std::size_t k = 0; k < across.size(); ++k)
            metric_[row * across.size() + k] -= factor * (across[row] * across[k]);
    }
}

void Dilation::take_gradient(std::span<const double> gradient) {
    if (direction_.empty() || !(dot(direction_, gradient) > 0)) {
        if (!direction_.empty()) dilate(gradient);
        first_gradient_.assign(gradient.begin(), gradient.end());
        direction_ = times_metric(gradient);
        const double length = std::sqrt(dot(direction_, gradient));
        for (double& part : direction_) part = std::isnormal(length) ? part / length : 0;
        if (step_ == 0 && std::isnormal(length)) step_ = first_gain_ / length;
        steps_on_line_ = 0;
    }
    for (std::size_t k = 0; k < point_.size(); ++k) point_[k] += step_ * direction_[k];
    if (++steps_on_line_ % steps_per_growth == 0) step_ *= growth;
}

}  // namespace ingot
