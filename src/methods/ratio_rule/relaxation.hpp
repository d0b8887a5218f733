#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "methods/ratio_rule/growth.hpp"
#include "model/instance.hpp"
#include "numeric/sum.hpp"
#include "numeric/tolerances.hpp"

namespace ingot::ratio_rule {

/// For each variable, how many of its jobs are left uncompressed. Whole numbers make a corner.
using Counts = std::vector<double>;

/// The equal jobs of one kind whose compression is still open.
struct Variable {
    Index kind = 0;
    /// Each job that is left uncompressed adds `mass` to the segments in [begin, end).
    Index begin = 0;
    Index end = 0;
    /// How many jobs of the kind are already settled as uncompressed.
    Index settled = 0;
    double range = 0;
    double mass = 0;
    double linear = 0;
    /// The resource that compressing one job takes.
    double cost = 0;
};

/// The time as a convex function of counts x, exact at corners and below the truth on arcs:
///
///     constant + sum of linear_j * x_j + sum of area_s * bend(mass that x puts on segment s)
///
/// Every term is positive. Settling variables gives a smaller function of the same form.
struct Relaxation {
    Growth growth;
    double constant = 0;
    /// The share by which its values and slopes may be off. It grows with the total mass.
    double error = 0;
    /// The resource of the jobs that are settled as compressed.
    Sum spent;
    std::vector<Variable> variables;
    std::vector<double> area;

    [[nodiscard]] std::size_t size() const { return variables.size() + area.size(); }
    [[nodiscard]] double resource(std::span<const double> counts) const;

    /// The time that is left of `time` after a saving, for the line of a plan. Where the two nearly
    /// cancel, the error of `time` dwarfs the result, which is then rounded up by that much.
    [[nodiscard]] double time_after(double time, double saving) const {
        const double left = time - saving;
        return left >= tol::cancelled * time ? left : std::max(0.0, left) + 2 * error * time;
    }
};

/// The relaxation's value and gradient at one point, in linear time.
class Tangent {
public:
    void take(const Relaxation& relaxation, std::span<const double> counts);

    /// The second derivative in a direction.
    [[nodiscard]] double curvature(const Relaxation& relaxation, std::span<const double> direction);

    double time = 0;
    std::vector<double> gradient;
    /// A gradient may be off by this much for each unit of its variable's mass. That is a share of
    /// `time`, however small the variable is.
    double gradient_error = 0;
    /// The rise of the mass on each segment.
    std::vector<double> rise;

private:
    std::vector<double> scratch_;
};

/// The tangent's view of time + price * resource.
struct Priced {
    double value = 0;
    /// No plan, partial jobs included, is priced below this.
    double bound = 0;
};

Priced priced(const Relaxation& relaxation, std::span<const double> counts, const Tangent& tangent,
              double price);

/// One sweep of coordinate descent on time + price * resource, over the variables that cost the
/// bound more than `worth`. The tangent must be taken again afterwards. Returns the work done.
std::size_t descend(const Relaxation& relaxation, std::span<double> counts, Tangent& tangent,
                    double price, double worth);

/// Builds the relaxations that are left when variables are confined to narrower ranges.
class Restrictor {
public:
    /// Variables with low = high leave; the rest keep their order, and count from `low`.
    void apply(const Relaxation& parent, std::span<const double> low, std::span<const double> high,
               Relaxation& child);

private:
    Tangent at_low_;
    std::vector<Index> new_edge_;
};

}  // namespace ingot::ratio_rule
