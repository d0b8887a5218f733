#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "methods/ratio_rule/relaxation.hpp"

namespace ingot::ratio_rule {

/// A stronger bound for a cluster of nearly equal jobs.
///
/// The relaxation can leave 9.5 of them uncompressed, and gains more by that than the jobs differ.
/// A corner leaves at most 9, or at least 10. A tangent is minimised over each of these two sides,
/// after a few Frank-Wolfe steps within the side. Each step takes O(n log n).
class CountBound {
public:
    /// Looks for a cluster: jobs of nearly equal mass that are all that varies on one segment,
    /// which has most of the area.
    bool find(const Relaxation& relaxation, const Tangent& tangent);

    /// After `find` has found one: about what the nearest whole count adds to the price at
    /// `counts`.
    [[nodiscard]] double likely_gain(const Relaxation& relaxation, const Counts& counts) const;

    /// After `find` has found one: no corner has time + price * resource below the result. With a
    /// level that is `wanted`, it stops once the result has reached that, or cannot. `counts` is a
    /// start, and is moved to the best point of the weaker side.
    double at_price(const Relaxation& relaxation, Counts& counts, double price,
                    std::optional<double> wanted);

    /// After `find` has found one: the slope of the front between the two whole counts around
    /// `counts`, from the relaxation's own slope there.
    double slope(const Relaxation& relaxation, const Counts& counts, double price);

    /// The work since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    /// The members that are left uncompressed number from `low` to `high`.
    struct Side {
        double low = 0;
        double high = 0;
    };

    /// The nearer side first.
    [[nodiscard]] std::pair<Side, Side> sides(const Relaxation& relaxation,
                                              const Counts& counts) const;
    double solve(const Relaxation& relaxation, Counts& counts, double price, Side side,
                 std::optional<double> wanted);
    void take_tangent(const Relaxation& relaxation, const Counts& counts, double price);
    void enter(const Relaxation& relaxation, Counts& counts, Side side) const;

    /// By rising reduced cost, once a tangent has been taken.
    std::vector<Index> members_;
    /// That of one member, and F'' on their segment times its length.
    double mass_ = 0;
    double curvature_ = 0;
    Tangent tangent_;
    std::vector<double> reduced_;
    Counts step_;
    Counts other_;
    std::uint64_t work_ = 0;
};

}  // namespace ingot::ratio_rule
