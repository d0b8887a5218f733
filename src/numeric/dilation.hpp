#pragma once

#include <span>
#include <vector>

namespace ingot {

/// Shor's r-algorithm, which maximises a concave function with kinks. Where two gradients in a row
/// differ, there is a ridge, and later steps across it are shortened. It reads no values, so it
/// bears a function that is only nearly concave. A step takes time in the square of the dimension.
class Dilation {
public:
    /// `metric` is a positive definite matrix, row by row, that turns a gradient into a direction.
    /// The first step would gain `first_gain` if the function were linear.
    Dilation(std::vector<double> point, std::vector<double> metric, double first_gain);

    /// Where the next gradient is wanted.
    [[nodiscard]] const std::vector<double>& point() const { return point_; }
    void take_gradient(std::span<const double> gradient);

private:
    void dilate(std::span<const double> gradient);
    [[nodiscard]] std::vector<double> times_metric(std::span<const double> vector) const;

    std::vector<double> point_;
    std::vector<double> metric_;
    /// The line that it is going along, and the gradient where that began. Both are empty at first.
    std::vector<double> direction_;
    std::vector<double> first_gradient_;
    double first_gain_;
    double step_ = 0;
    int steps_on_line_ = 0;
};

}  // namespace ingot
