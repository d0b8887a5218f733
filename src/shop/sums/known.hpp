#pragma once

#include "curve/frontier.hpp"
#include "shop/sums/order_solver.hpp"

namespace ingot::shop {

/// The mixtures of two plans of one route, which may be one plan. `fast` has no less resource.
struct Piece {
    SolutionPtr slow;
    SolutionPtr fast;

    [[nodiscard]] std::vector<double> shares_at(double resource) const;
};

/// The best plans that have been found.
class Known {
public:
    Known() = default;
    /// Starts with plans whose pieces someone else keeps. `taken_since` its first count has none of
    /// them.
    explicit Known(Frontier rivals) : plans_(std::move(rivals)), pieces_(1) {
        for (Segment& segment : plans_) segment.tag = 0;
    }

    /// Takes the piece where it is the best, if it is better by more than rounding somewhere.
    bool offer(Piece piece);

    /// Tagged by their pieces.
    [[nodiscard]] const Frontier& plans() const { return plans_; }
    [[nodiscard]] const Piece& piece_of(const Segment& segment) const {
        return pieces_[segment.tag];
    }

    /// It rises with each piece that is taken.
    [[nodiscard]] std::size_t taken() const { return pieces_.size(); }
    /// Those of the pieces taken since then that are still the best somewhere.
    [[nodiscard]] std::vector<Piece> taken_since(std::size_t count) const;
    /// Frees the pieces that have been beaten, and counts again.
    void compact();

    /// The lower convex hull of the plans, of which there must be one.
    [[nodiscard]] Polyline hull() const;

private:
    [[nodiscard]] std::vector<bool> pieces_in_use() const;

    Frontier plans_;
    std::vector<Piece> pieces_;
    FrontierMerger merger_;
};

}  // namespace ingot::shop
