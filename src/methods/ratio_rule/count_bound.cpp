#include "methods/ratio_rule/count_bound.hpp"

#include <algorithm>
#include <cmath>

namespace ingot::ratio_rule {
namespace {

// A smaller cluster has few corners anyway. Where masses differ by more than the factor, the count
// says little about their sum.
constexpr std::size_t fewest_members = 5;
constexpr double widest_masses = 1.05;

constexpr int most_steps = 8;

}  // namespace

bool CountBound::find(const Relaxation& relaxation, const Tangent& tangent) {
    const auto& variables = relaxation.variables;
    if (variables.size() < fewest_members) return false;
    auto first = static_cast<Index>(relaxation.area.size());
    Index last = 0;
    for (const Variable& variable : variables) {
        if (variable.begin == variable.end) continue;
        first = std::min(first, variable.begin);
        last = std::max(last, variable.end);
    }
    Index shared = first;
    double area = 0;
    for (Index s = first; s < last; ++s) {
        area += relaxation.area[s];
        if (relaxation.area[s] > relaxation.area[shared]) shared = s;
    }
    if (area == 0 || 2 * relaxation.area[shared] < area) return false;

    members_.clear();
    double first_mass = 0;
    for (Index j = 0; j < variables.size(); ++j) {
        if (shared < variables[j].begin || shared >= variables[j].end) continue;
        const double mass = variables[j].mass;
        if (members_.empty()) first_mass = mass;
        if (mass > widest_masses * first_mass || first_mass > widest_masses * mass) return false;
        members_.push_back(j);
    }
    if (members_.size() < fewest_members) return false;
    const Growth& growth = relaxation.growth;
    mass_ = first_mass;
    curvature_ = relaxation.area[shared] * (1 + growth.beta * tangent.rise[shared]);
    return true;
}

double CountBound::likely_gain(const Relaxation& relaxation, const Counts& counts) const {
    double count = 0;
    for (const Index j : members_) count += counts[j];
    // A little more, since the other segments bend too.
    return 1.2 * curvature_ * relaxation.growth.bend(mass_ * std::abs(count - std::round(count)));
}

std::pair<CountBound::Side, CountBound::Side> CountBound::sides(const Relaxation& relaxation,
                                                                const Counts& counts) const {
    double count = 0;
    double most = 0;
    for (const Index j : members_) {
        count += counts[j];
        most += relaxation.variables[j].range;
    }
    const double split = std::min(std::floor(count), most - 1);
    const Side fewer{0, split};
    const Side more{split + 1, most};
    return count > split + 0.5 ? std::pair(more, fewer) : std::pair(fewer, more);
}

double CountBound::slope(const Relaxation& relaxation, const Counts& counts, double price) {
    const auto point_of = [&](Side side) {
        other_ = counts;
        side.low = side.high = side.low > 0 ? side.low : side.high;
        solve(relaxation, other_, price, side, std::nullopt);
        tangent_.take(relaxation, other_);
        return Point{relaxation.resource(other_), tangent_.time};
    };
    const auto [nearer, further] = sides(relaxation, counts);
    const Point a = point_of(nearer);
    const Point b = point_of(further);
    const double slope = (a.time - b.time) / (b.resource - a.resource);
    // Where the members' limits differ widely, a count says little about the resource.
    return slope > price / 2 && slope < 2 * price ? slope : price;
}

double CountBound::at_price(const Relaxation& relaxation, Counts& counts, double price,
                            std::optional<double> wanted) {
    const auto [nearer, further] = sides(relaxation, counts);
    other_ = counts;
    const double first = solve(relaxation, counts, price, nearer, wanted);
    // The other side has no bound yet, and one that fails is of no use.
    if (wanted && first < *wanted) return -HUGE_VAL;
    const double second = solve(relaxation, other_, price, further, wanted);
    if (second < first) counts.swap(other_);
    return std::min(first, second);
}

void CountBound::take_tangent(const Relaxation& relaxation, const Counts& counts, double price) {
    work_ += relaxation.size();
    tangent_.take(relaxation, counts);
    reduced_.resize(counts.size());
    for (std::size_t j = 0; j < counts.size(); ++j) {
        reduced_[j] = tangent_.gradient[j] - price * relaxation.variables[j].cost;
    }
    std::ranges::sort(members_, {}, [&](Index j) { return std::pair(reduced_[j], j); });
}

/// Moves the counts into the side, by the members that the tangent minds least.
void CountBound::enter(const Relaxation& relaxation, Counts& counts, Side side) const {
    double count = 0;
    for (const Index j : members_) count += counts[j];
    double lacking = std::clamp(count, side.low, side.high) - count;
    for (std::size_t k = 0; k < members_.size() && lacking != 0; ++k) {
        const Index j = members_[lacking > 0 ? k : members_.size() - 1 - k];
        const double moved =
            std::clamp(lacking, -counts[j], relaxation.variables[j].range - counts[j]);
        counts[j] += moved;
        lacking -= moved;
    }
}

double CountBound::solve(const Relaxation& relaxation, Counts& counts, double price, Side side,
                         std::optional<double> wanted) {
    const auto& variables = relaxation.variables;
    take_tangent(relaxation, counts, price);
    enter(relaxation, counts, side);
    double bound = -HUGE_VAL;
    for (int steps = 0; steps < most_steps; ++steps) {
        take_tangent(relaxation, counts, price);
        // The step to the corner of the side at which the tangent is least.
        step_.resize(counts.size());
        for (std::size_t j = 0; j < counts.size(); ++j) {
            step_[j] = (reduced_[j] < 0 ? variables[j].range : 0) - counts[j];
        }
        double taken = 0;
        for (const Index j : members_) {
            const double room = (reduced_[j] < 0 ? side.high : side.low) - taken;
            const double left = std::clamp(room, 0.0, variables[j].range);
            step_[j] = left - counts[j];
            taken += left;
        }
        double fall = 0;
        double size = 0;
        for (std::size_t j = 0; j < counts.size(); ++j) {
            fall -= reduced_[j] * step_[j];
            size += std::abs(reduced_[j] * step_[j]);
        }
        const double value = tangent_.time + price * relaxation.resource(counts);
        bound = std::max(bound, value - fall - (tol::fall_error + relaxation.error) * size);
        if (!(fall > 0) || (wanted && (bound >= *wanted || value < *wanted))) break;

        const double curvature = tangent_.curvature(relaxation, step_);
        const double length = curvature > fall ? fall / curvature : 1;
        for (std::size_t j = 0; j < counts.size(); ++j) {
            counts[j] = std::clamp(counts[j] + length * step_[j], 0.0, variables[j].range);
        }
    }
    return bound;
}

}  // namespace ingot::ratio_rule
