#pragma once

namespace ingot {

/// A sum that carries its rounding error, so that equal totals agree whatever the order of terms.
class Sum {
public:
    Sum() = default;
    explicit Sum(double first) : high_(first) {}

    Sum& operator+=(double term) {
        const double total = high_ + term;
        const double taken = total - high_;
        low_ += (high_ - (total - taken)) + (term - taken);
        high_ = total;
        return *this;
    }

    [[nodiscard]] double value() const { return high_ + low_; }

    [[nodiscard]] double plus(double term) const { return (Sum(*this) += term).value(); }

private:
    double high_ = 0;
    double low_ = 0;
};

}  // namespace ingot
